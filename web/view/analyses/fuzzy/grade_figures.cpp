// Figures with the grade of membership up the side.
#include "web/view/analyses/fuzzy/grade_figures.hpp"

#include <algorithm>

#include "core/analyses/fuzzy/profile.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/numerics/ordering.hpp"
#include "core/scenario/read/uncertain.hpp"
#include "web/view/analyses/stability/stability_figures.hpp"
#include "web/view/document/parameter_forms.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kMostInputs = 5;

Profile profile_from(const results::Outline& outline) {
  Profile profile;
  for (std::size_t k = 0; k < outline.level.size(); ++k)
    profile.push_back({outline.level[k], {outline.lower[k], outline.upper[k]}});
  return profile;
}

Profile cuts_at(const Reporter& r, const std::vector<results::Cut>& cuts, std::size_t time) {
  Profile profile;
  for (const results::Cut* cut : cuts_upwards(cuts))
    profile.push_back({cut->level, {r.over_time(cut->lower)[time], r.over_time(cut->upper)[time]}});
  return profile;
}

Layer outline_of(const Profile& profile, std::string label) {
  Layer outline{.label = std::move(label), .x = {}, .y = {}};
  for (std::size_t k = 0; k < 2 * profile.size(); ++k) {
    const bool rising = k < profile.size();
    const Slab& slab = profile[rising ? k : 2 * profile.size() - 1 - k];
    const double x = rising ? slab.cut.lower : slab.cut.upper;
    outline.x.push_back(std::isfinite(x) ? x : kNoValue);
    outline.y.push_back(slab.level);
  }
  return outline;
}

void add_filled(Figure& figure, Layer outline) {
  const Layer area{.kind = Layer::Kind::band,
                   .label = outline.label,
                   .x = outline.x,
                   .y = std::vector<double>(outline.y.size()),
                   .upper = outline.y,
                   .ink = outline.ink,
                   .opacity = 0.16,
                   .in_readout = false};
  outline.is_main = true;
  figure.layers.insert(figure.layers.end(), {std::move(outline), area});
}

Figure grade_figure(const FuzzyReporter& r, const std::string& name, Axis across) {
  return {name,
          r.language("figure." + name),
          std::move(across),
          {.title = r.language("axis.grade"), .extent = Range{0, 1.08}}};
}

/// `snapshot` has the finer outline; while the band is only sketched, the listed cuts stand in.
void add_value(Figure& figure, const FuzzyReporter& r, const results::FuzzySnapshot& snapshot,
               const std::string& label, std::optional<std::size_t> time) {
  const auto outline = [&](const results::Outline& finer, const std::vector<results::Cut>& cuts) {
    return !std::isnan(snapshot.t) || !time ? profile_from(finer) : cuts_at(r, cuts, *time);
  };
  add_filled(figure, outline_of(outline(snapshot.outline, r.result.cuts), label));
  if (!r.result.inner_cuts.empty()) {
    Layer inner = outline_of(outline(or_missing(snapshot.inner_outline), r.result.inner_cuts),
                             r.language("layer.inner"));
    inner.stroke = Stroke::dotted;
    inner.width = 1.75;
    add_filled(figure, std::move(inner));
  }
  if (!time) return;
  if (r.result.centroid_interval) {
    figure.layers.push_back({.label = r.language("layer.centroids"),
                             .x = {r.over_time(r.result.centroid_interval->lower)[*time],
                                   r.over_time(r.result.centroid_interval->upper)[*time]},
                             .y = {0.008, 0.008},
                             .ink = kTextInk,
                             .width = 4,
                             .in_readout = false});
  }
  figure.layers.push_back({.kind = Layer::Kind::points,
                           .label = r.language("layer.centroid"),
                           .x = {r.over_time(r.result.centroid)[*time]},
                           .y = {0},
                           .ink = kTextInk,
                           .marker = Marker::diamond,
                           .in_readout = false});
}

Figure membership_frame(const FuzzyReporter& r, const results::FuzzySnapshot& snapshot,
                        double time) {
  Axis value = r.value_axis();
  value.title += " " + r.when(time);
  Figure frame = grade_figure(r, "membership", value);
  const auto listed = std::find(r.times().begin(), r.times().end(), time);
  add_value(frame, r, snapshot, r.language("layer.grade"),
            listed == r.times().end()
                ? std::nullopt
                : std::optional(static_cast<std::size_t>(listed - r.times().begin())));
  frame.moment = time;
  frame.moment_label = r.moment(time);
  return frame;
}

struct Input {
  std::string symbol;
  FuzzyNumber number;
};

std::vector<Input> inputs_of(const FuzzyReporter& r) {
  std::vector<Input> inputs;
  for (const auto& [key, field] : Field(r.scenario)["parameters"].members()) {
    if (kind_of(field.json()) == "fuzzy")
      inputs.push_back(
          {symbol_text(canonical_name(key)), std::get<FuzzyNumber>(read_uncertain(field))});
  }
  return inputs;
}

void add_inputs(Figure& figure, const std::vector<Input>& inputs) {
  constexpr int steps = 48;
  for (std::size_t i = 0; i < std::min(inputs.size(), kMostInputs); ++i) {
    const FuzzyNumber& number = inputs[i].number;
    for (const std::optional<FuzzyShape>& shape :
         {std::optional<FuzzyShape>(number), number.inner}) {
      if (!shape) continue;
      Profile profile;
      for (int step = 0; step <= steps; ++step) {
        const double level = Sampling::rounded(static_cast<double>(step) / steps);
        profile.push_back({level, shape->cut(level)});
      }
      Layer& outline = figure.layers.emplace_back(outline_of(profile, inputs[i].symbol));
      style_as_series(outline, i + 1);
      outline.width = 1.75;
    }
  }
}

void add_cut(Figure& frame, const FuzzyReporter& r, const Slab& result,
             const std::vector<Input>& inputs) {
  const auto mark = [&](Range cut, int ink) -> Layer& {
    return frame.layers.emplace_back(Layer{.kind = Layer::Kind::points,
                                           .label = "",
                                           .x = {cut.lower, cut.upper},
                                           .y = {result.level, result.level},
                                           .ink = ink,
                                           .in_readout = false});
  };
  const double width = std::isfinite(result.cut.width()) ? result.cut.width() : 0;
  mark(result.cut, 0).captions = {r.amount(result.cut.lower, width),
                                  r.amount(result.cut.upper, width)};
  for (std::size_t i = 0; i < std::min(inputs.size(), kMostInputs); ++i)
    mark(inputs[i].number.cut(result.level), static_cast<int>(i + 1)).marker = Marker::ring;
  frame.layers.push_back({.label = "",
                          .x = {result.cut.lower, result.cut.upper},
                          .y = {result.level, result.level},
                          .width = 4,
                          .in_readout = false});
  frame.layers.push_back(level_rule(result.level, r.language("layer.cut")));
  frame.moment = result.level;
  frame.moment_label = "α = " + quantity_text(result.level, r.language);
}

/// Evenly across the supports, and at and beside each corner, so that edges stay sharp.
std::vector<double> sample_places(const std::vector<Input>& inputs) {
  Range all = Range::empty();
  std::vector<double> places;
  for (const Input& input : inputs) {
    for (const Range range : {input.number.support, input.number.core}) {
      places.insert(places.end(), {std::nextafter(range.lower, -kInfinity), range.lower,
                                   range.upper, std::nextafter(range.upper, kInfinity)});
      all.include(range.lower);
      all.include(range.upper);
    }
  }
  for (int step = -30; step <= 430; ++step) places.push_back(all.lower + all.width() * step / 400);
  std::sort(places.begin(), places.end());
  return places;
}

void add_set_figure(FuzzyReporter& r, const std::vector<Input>& inputs, const std::string& name,
                    const std::string& label, const std::function<double(Range grades)>& combine) {
  Figure figure = grade_figure(r, name, {.title = r.language("axis.value"), .is_tight = true});
  Layer outline{.label = label, .x = sample_places(inputs), .y = {}, .width = 3};
  for (const double x : outline.x) {
    Range grades = Range::empty();
    for (const Input& input : inputs) grades.include(input.number.grade(x));
    outline.y.push_back(combine(grades));
  }
  add_inputs(figure, inputs);
  add_filled(figure, std::move(outline));
  r.report.figures.push_back(std::move(figure));
}

}  // namespace

SortedCuts cuts_upwards(const std::vector<results::Cut>& cuts) {
  SortedCuts sorted;
  sorted.reserve(cuts.size());
  for (const results::Cut& cut : cuts) sorted.push_back(&cut);
  sort_by(sorted, [](const results::Cut* cut) { return cut->level; });
  return sorted;
}

Figure membership_figure(const FuzzyReporter& r, std::size_t first_shown) {
  Figure figure = grade_figure(r, "membership", r.value_axis());
  const auto add_frame = [&](const results::FuzzySnapshot& snapshot, double time) {
    const auto later = std::find_if(figure.frames.begin(), figure.frames.end(),
                                    [&](const Figure& frame) { return frame.moment >= time; });
    if (later == figure.frames.end() || later->moment != time)
      figure.frames.insert(later, membership_frame(r, snapshot, time));
  };
  for (const results::FuzzySnapshot& snapshot : r.result.snapshots) add_frame(snapshot, snapshot.t);
  const results::Membership& asked = or_missing(r.result.membership);
  figure.moment = r.result.membership ? asked.t : r.times()[first_shown];
  add_frame(asked, figure.moment);
  return figure;
}

void add_calculator_figures(FuzzyReporter& r) {
  const std::vector<Input> inputs = inputs_of(r);
  Figure figure = grade_figure(r, "membership", {r.language("axis.value")});
  Figure still = figure;
  const std::vector<results::FuzzySnapshot>& snapshots = r.result.snapshots;
  add_value(still, r, snapshots.empty() ? missing<results::FuzzySnapshot>() : snapshots[0],
            symbol_text(r.variable), 0);
  add_inputs(still, inputs);
  const Profile cuts = cuts_at(r, r.result.cuts, 0);
  for (std::size_t k = 0; k < cuts.size(); k += 1 + cuts.size() / 102)
    add_cut(figure.frames.emplace_back(still), r, cuts[k], inputs);
  figure.moment = 0.5;
  r.report.figures.push_back(std::move(figure));
  if (inputs.size() > 1) {
    add_set_figure(r, inputs, "union", r.language("figure.union"),
                   [](Range grades) { return grades.upper; });
    add_set_figure(r, inputs, "intersection", r.language("figure.intersection"),
                   [](Range grades) { return grades.lower; });
  }
  if (inputs.empty()) return;
  add_set_figure(r, {inputs[0]}, "complement",
                 r.language("layer.complement", {{"name", inputs[0].symbol}}),
                 [](Range grades) { return 1 - grades.upper; });
}

Figure fuzzy_roots_figure(const FuzzyReporter& r) {
  constexpr int shades = 5;
  const results::FuzzyStability& stability = or_missing(r.result.stability);
  const Numbers& grades = stability.roots.grade;
  const Numbers& real = stability.roots.re;
  const Numbers& imaginary = stability.roots.im;
  std::vector<Layer> layers;
  for (int shade = shades; shade >= 0; --shade) {
    const bool is_core = shade == shades;
    Layer layer{.kind = Layer::Kind::points,
                .label = r.language(is_core ? "layer.core" : "layer.less-possible"),
                .x = {},
                .y = {},
                .ink = is_core ? kTextInk : 0,
                .marker = is_core ? Marker::diamond : Marker::disc,
                .opacity = is_core ? 1 : 0.06 * std::pow(1.9, shade),
                .is_main = is_core};
    for (const double side : {1, -1}) {
      for (std::size_t k = 0; k < grades.size(); ++k) {
        if (static_cast<int>(grades[k] * shades) != shade) continue;
        layer.x.push_back(real[k]);
        layer.y.push_back(side * imaginary[k]);
      }
    }
    layers.push_back(std::move(layer));
  }
  Figure figure = root_plane(r.language, std::move(layers));
  Figure rate = grade_figure(r, "fuzzy-rate", {r.language("axis.rightmost")});
  add_filled(rate, outline_of(profile_from(stability.outline), r.language("layer.grade")));
  rate.layers.insert(rate.layers.end(), figure.layers.end() - 2, figure.layers.end());
  figure.beside = {std::move(rate)};
  return figure;
}

}  // namespace poplab::view
