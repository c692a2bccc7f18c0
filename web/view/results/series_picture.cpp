#include "web/view/results/series_picture.hpp"

#include <nlohmann/json.hpp>

#include "web/view/export/svg_painter.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"
#include "web/view/plot/plot.hpp"

namespace poplab::view {

std::string series_sentence(const Json& series, const Language& language) {
  const std::vector<double> times = numbers_at(series, "t");
  const Range span = finite_range(times);
  if (times.empty()) return language("data.none");
  const double count =
      has(series, "count") ? number_at(series, "count") : static_cast<double>(times.size());
  return language(count == 1 ? "data.one" : "data.several",
                  {{"count", count},
                   {"from", time_text(span.lower, language)},
                   {"to", time_text(span.upper, language)}});
}

std::string series_picture(const Json& series, Position size, const Theme& theme,
                           const Language& language) {
  constexpr std::size_t most_points = 1500;
  const std::vector<double> times = numbers_at(series, "t");
  const std::vector<double> values = numbers_at(series, "values");
  Layer points = {.kind = Layer::Kind::points, .label = {}, .x = {}, .y = {}};
  const std::size_t count = std::min(times.size(), values.size());
  for (std::size_t i = 0; i < count; i += 1 + count / most_points) {
    points.x.push_back(times[i]);
    points.y.push_back(values[i]);
  }
  Figure figure = {"data", "", {text_at(series, "labels.t"), true}, {text_at(series, "labels.y")}};
  figure.layers.push_back(std::move(points));
  Viewport viewport;
  viewport.follow(figure);
  SvgPainter painter;
  Plot(figure, viewport, Box{0, 0, size.x, size.y}.inset(6, 6), painter, theme, language).draw();
  return painter.document(size, language("section.data"), series_sentence(series, language));
}

}  // namespace poplab::view
