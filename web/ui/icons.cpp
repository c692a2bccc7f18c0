#include "web/ui/icons.hpp"

#include <cmath>
#include <numbers>
#include <vector>

namespace poplab::ui {
namespace {

using view::Position;
using Path = std::vector<Position>;

constexpr int kCurveSteps = 20;

/// Angles are in turns, clockwise from three o'clock.
Path arc(Position centre, double radius, double from, double to) {
  Path path;
  for (int i = 0; i <= kCurveSteps; ++i) {
    const double angle = 2 * std::numbers::pi * (from + (to - from) * i / kCurveSteps);
    path.push_back({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
  }
  return path;
}

Path graph_of(double (*height)(double)) {
  Path path;
  for (int i = 0; i <= kCurveSteps; ++i) {
    const double x = 16.0 * i / kCurveSteps - 8;
    path.push_back({x, height(x)});
  }
  return path;
}

Path rectangle(double x, double y, double width, double height) {
  return {{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}, {x, y}};
}

struct Drawing {
  std::vector<Path> strokes;
  std::vector<Path> fills = {};
};

Drawing drawing_of(Icon icon) {
  switch (icon) {
    case Icon::logo: return {{graph_of([](double x) { return -6 * std::tanh(x / 3); })}};
    case Icon::undo:
    case Icon::redo:
      return {{{{-3, -7}, {-7, -3}, {-3, 1}},
               {{-7, -3}, {2, -3}},
               arc({2, 1.5}, 4.5, -0.25, 0.25),
               {{2, 6}, {-2, 6}}}};
    case Icon::gallery:
      return {{rectangle(-6.5, -6.5, 5, 5), rectangle(1.5, -6.5, 5, 5), rectangle(-6.5, 1.5, 5, 5),
               rectangle(1.5, 1.5, 5, 5)}};
    case Icon::theme: return {{arc({}, 7, 0, 1)}, {arc({}, 7, -0.25, 0.25)}};
    case Icon::pin:
      return {{{{-2.5, -6.5}, {-2.5, -1}, {-5, 2.5}, {5, 2.5}, {2.5, -1}, {2.5, -6.5}},
               {{-4.5, -6.5}, {4.5, -6.5}},
               {{0, 2.5}, {0, 7.5}}}};
    case Icon::reset: return {{arc({}, 6, -0.42, 0.42), {{-6, -7}, {-6, -2.5}, {-1.5, -2.5}}}};
    case Icon::stop: return {{}, {rectangle(-4.5, -4.5, 9, 9)}};
    case Icon::play: return {{}, {{{-4, -6}, {6, 0}, {-4, 6}}}};
    case Icon::pause: return {{}, {rectangle(-5, -5.5, 3.5, 11), rectangle(1.5, -5.5, 3.5, 11)}};
    case Icon::previous:
    case Icon::next: return {{{{2.5, -5.5}, {-3, 0}, {2.5, 5.5}}}};
    case Icon::alert: return {{arc({}, 7, 0, 1), {{0, -4}, {0, 1}}, {{0, 2.5}, {0, 4.2}}}};
    case Icon::crisp: return {{{{-8, 5}, {8, 5}}, {{0, 5}, {0, -3}}}, {arc({0, -4}, 2.2, 0, 1)}};
    case Icon::random:
      return {{graph_of([](double x) { return 5 - 10.5 * std::exp(-x * x / 13); })}};
    case Icon::fuzzy: return {{{{-7, 5}, {0, -5.5}, {7, 5}, {-7, 5}}}};
    case Icon::plus: return {{{{-6, 0}, {6, 0}}, {{0, -6}, {0, 6}}}};
    case Icon::menu: return {{{{-7, -5}, {7, -5}}, {{-7, 0}, {7, 0}}, {{-7, 5}, {7, 5}}}};
    case Icon::help:
      return {{arc({}, 7.5, 0, 1), arc({0, -1.8}, 2.3, -0.5, 0.25), {{0, 0.3}, {0, 2}}},
              {arc({0, 4}, 1, 0, 1)}};
    case Icon::share:
      return {{arc({-4.5, 0}, 2.3, 0, 1),
               arc({4.5, -5}, 2.3, 0, 1),
               arc({4.5, 5}, 2.3, 0, 1),
               {{-2.5, -1.1}, {2.5, -3.9}},
               {{-2.5, 1.1}, {2.5, 3.9}}}};
    case Icon::download:
      return {{{{0, -7}, {0, 2}},
               {{-4, -1.5}, {0, 2.5}, {4, -1.5}},
               {{-6.5, 3}, {-6.5, 6.5}, {6.5, 6.5}, {6.5, 3}}}};
    case Icon::lesson:
      return {{{{0, -4}, {-3, -6}, {-7.5, -6}, {-7.5, 4.5}, {-3, 4.5}, {0, 6.5}, {0, -4}},
               {{0, -4}, {3, -6}, {7.5, -6}, {7.5, 4.5}, {3, 4.5}, {0, 6.5}}}};
    default: return {};
  }
}

}  // namespace

void draw_icon(view::Painter& painter, Icon icon, Position centre, view::Colour colour) {
  const double facing = icon == Icon::redo || icon == Icon::next ? -1 : 1;
  const auto placed = [&](Path path) {
    for (Position& point : path) point = {centre.x + facing * point.x, centre.y + point.y};
    return path;
  };
  const Drawing drawing = drawing_of(icon);
  for (const Path& path : drawing.strokes)
    painter.line(placed(path), colour, icon == Icon::logo ? 2.4 : 1.5);
  for (const Path& path : drawing.fills) painter.convex(placed(path), colour);
}

}  // namespace poplab::ui
