#include "web/view/analyses/stability/bifurcation.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "core/numerics/ordering.hpp"
#include "web/view/analyses/stability/orbit_figure.hpp"
#include "web/view/analyses/stability/stability_figures.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kMostChanges = 4;
/// Of the equilibria's whole extent. Two that are farther apart lie on different branches.
constexpr double kLongestLink = 0.3;

/// The equilibria at one value of the parameter.
struct SweptEquilibria {
  double value;
  ListedEquilibria points;
  Range cycle;
};

struct BranchPoint {
  double value;
  const ListedEquilibrium* point;
};
using Branch = std::vector<BranchPoint>;

class BranchFinder {
 public:
  explicit BranchFinder(const std::vector<SweptEquilibria>& columns) {
    for (const SweptEquilibria& column : columns) {
      for (const ListedEquilibrium& point : column.points) {
        extents_.resize(point.state.size(), {0, 0});
        for (std::size_t i = 0; i < extents_.size(); ++i) extents_[i].include(point.state[i]);
      }
    }
    for (const SweptEquilibria& column : columns) add(column, &column == columns.data());
  }

  std::vector<Branch> branches;

 private:
  [[nodiscard]] double distance(const ListedEquilibrium& a, const ListedEquilibrium& b) const {
    double most = 0;
    for (std::size_t i = 0; i < extents_.size(); ++i) {
      if (extents_[i].width() > 0)
        most = std::max(most, std::abs(a.state[i] - b.state[i]) / extents_[i].width());
    }
    return most;
  }

  /// Joins the nearest pairs first.
  void add(const SweptEquilibria& column, bool is_first) {
    std::vector<std::tuple<double, std::size_t, std::size_t>> links;
    for (const std::size_t branch : open_) {
      for (std::size_t k = 0; k < column.points.size(); ++k)
        links.emplace_back(distance(*branches[branch].back().point, column.points[k]), branch, k);
    }
    sort_by(links, [](const auto& link) { return std::get<0>(link); });
    std::vector<std::size_t> continued;
    std::vector<bool> placed(column.points.size());
    for (const auto& [length, branch, k] : links) {
      if (length > kLongestLink || placed[k] || std::erase(open_, branch) == 0) continue;
      branches[branch].push_back({column.value, &column.points[k]});
      placed[k] = true;
      continued.push_back(branch);
    }
    close_fold(open_, continued);
    std::vector<std::size_t> born;
    for (std::size_t k = 0; k < placed.size(); ++k) {
      if (placed[k]) continue;
      born.push_back(branches.size());
      branches.push_back({{column.value, &column.points[k]}});
    }
    if (!is_first) close_fold(born, {});
    open_ = std::move(continued);
    open_.insert(open_.end(), born.begin(), born.end());
  }

  /// Two branches that end or begin together meet in a fold; so does one with the branch that has
  /// just become semistable.
  void close_fold(const std::vector<std::size_t>& loose, const std::vector<std::size_t>& others) {
    Branch link;
    for (const std::size_t branch : loose) link.push_back(branches[branch].back());
    for (const std::size_t branch : others) {
      if (branches[branch].back().point->kind == "semistable" && link.size() == 1)
        link.push_back(branches[branch].back());
    }
    if (link.size() == 2 && distance(*link[0].point, *link[1].point) < kLongestLink)
      branches.push_back(std::move(link));
  }

  std::vector<Range> extents_;
  std::vector<std::size_t> open_;
};

std::size_t style_of(const ListedEquilibrium& point) {
  return point.kind == "stable" ? 0 : (point.kind == "unstable" ? 1 : 2);
}

/// Where the kind changes between two values, each has half of the link.
std::vector<Layer> branch_layers(const Language& language, const std::vector<Branch>& branches,
                                 const std::function<double(const ListedEquilibrium&)>& height) {
  std::vector<Layer> layers;
  for (const char* key : {"stability.stable", "stability.unstable", "stability.borderline"}) {
    layers.push_back({.label = language(key), .x = {}, .y = {}, .width = 2.5, .is_main = true});
    style_as_series(layers.back(), layers.size() - 1);
  }
  const auto add = [&](const BranchPoint& node, double x, double y) {
    layers[style_of(*node.point)].x.push_back(x);
    layers[style_of(*node.point)].y.push_back(std::isfinite(y) ? y : kNoValue);
  };
  for (const Branch& branch : branches) {
    for (std::size_t k = 0; k < branch.size(); ++k) {
      const BranchPoint& node = branch[k];
      const BranchPoint& next = branch[std::min(k + 1, branch.size() - 1)];
      add(node, node.value, height(*node.point));
      if (k + 1 < branch.size() && style_of(*node.point) == style_of(*next.point)) continue;
      const double x = (node.value + next.value) / 2;
      const double y = (height(*node.point) + height(*next.point)) / 2;
      add(node, x, y);
      add(node, kNoValue, kNoValue);
      if (k + 1 < branch.size()) add(next, x, y);
    }
  }
  std::erase_if(layers, [](const Layer& layer) { return layer.x.empty(); });
  return layers;
}

void add_cycle(Figure& figure, const Language& language,
               const std::vector<SweptEquilibria>& columns) {
  Layer band{.kind = Layer::Kind::band,
             .label = language("layer.cycle"),
             .x = {},
             .y = {},
             .ink = 3,
             .opacity = 0.16};
  for (const SweptEquilibria& column : columns) {
    band.x.push_back(column.value);
    band.y.push_back(column.cycle.lower);
    band.upper.push_back(column.cycle.upper);
  }
  if (last_finite(band.y) == band.y.size()) return;
  for (const std::vector<double>& edge : {band.y, band.upper})
    figure.layers.push_back(
        {.label = band.label, .x = band.x, .y = edge, .ink = 3, .width = 1.5, .in_readout = false});
  figure.layers.push_back(std::move(band));
}

void say_changes(Reporter& r, const std::vector<SweptEquilibria>& columns,
                 const std::string& parameter) {
  const auto counts = [](const SweptEquilibria& column) {
    const auto stable = std::count_if(column.points.begin(), column.points.end(),
                                      [](const auto& point) { return style_of(point) == 0; });
    return std::array{static_cast<double>(column.points.size()), static_cast<double>(stable)};
  };
  // A value exactly at a change belongs to neither side.
  const auto is_borderline = [](const SweptEquilibria& column) {
    return std::any_of(column.points.begin(), column.points.end(), [](const auto& point) {
      return !point.real.empty() && point.real[0] == 0 && point.imaginary[0] == 0;
    });
  };
  const SweptEquilibria* before = nullptr;
  for (const SweptEquilibria& column : columns) {
    if (is_borderline(column) && &column != &columns.back()) continue;
    if (before != nullptr && counts(*before) != counts(column) &&
        r.report.sentences.size() < kMostChanges) {
      const double gap = column.value - before->value;
      r.say(counts(*before)[0] == counts(column)[0] ? "bifurcation-stability" : "bifurcation-count",
            {{"parameter", parameter},
             {"from", r.amount(before->value, gap)},
             {"to", r.amount(column.value, gap)},
             {"before", counts(*before)[0]},
             {"after", counts(column)[0]},
             {"stable_before", counts(*before)[1]},
             {"stable_after", counts(column)[1]}});
    }
    before = &column;
  }
  if (r.report.sentences.empty()) r.say("bifurcation-none", {{"parameter", parameter}});
}

}  // namespace

void describe_bifurcation(Reporter& first, const SweepResult& sweep,
                          const std::vector<double>& values, const Axis& across) {
  std::vector<SweptEquilibria> columns;
  for (std::size_t i = 0; i < sweep.results.size(); ++i) {
    if (sweep.refusal(i) != nullptr) continue;
    const auto result = read_fields<StabilityResult>(*sweep.results[i]);
    const results::Cycle& cycle = or_missing(result.cycle);
    columns.push_back({values[i], equilibria_of(result), {cycle.lower, cycle.upper}});
  }
  sort_by(columns, [](const SweptEquilibria& column) { return column.value; });
  const std::vector<Branch> branches = BranchFinder(columns).branches;
  if (branches.empty()) return first.say("no-equilibrium-at-all");

  const Language& language = first.language;
  std::size_t variable = 0;
  for (std::size_t i = 0; i < first.model.variables.size(); ++i) {
    if (first.model.variables[i].name == first.variable) variable = i;
  }
  Axis x = across;
  x.extent = finite_range(values);
  Figure diagram{"bifurcation", language("figure.bifurcation"), x, first.value_axis(),
                 branch_layers(language, branches, [&](const ListedEquilibrium& point) {
                   return point.state[variable];
                 })};
  if (first.model.variables[variable].name == first.variable) {
    add_cycle(diagram, language, columns);
  } else {
    diagram.y.title = symbol_text(first.model.variables[variable].name);
  }
  Figure rate{"sweep-root",
              language("figure.sweep-root"),
              x,
              {.title = language("axis.rightmost"), .from_zero = true},
              branch_layers(language, branches, [](const ListedEquilibrium& point) {
                return point.real.empty() ? kNoValue : point.real[0];
              })};
  rate.layers.push_back(level_rule(0));
  diagram.is_planar = rate.is_planar = true;
  first.report.figures = {std::move(diagram), std::move(rate)};
  if (first.model.is_discrete())
    first.report.figures = {orbit_figure(first, sweep, values, x), Figure(first.report.figures[0])};
  say_changes(first, columns, across.title);
}

}  // namespace poplab::view
