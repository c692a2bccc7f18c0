#include "core/analyses/fit/global.hpp"

#include <algorithm>

namespace poplab {
namespace {

/// How far, relatively, the equilibria keep from the data.
constexpr double kClearance = 1e-4;
constexpr std::size_t kLeastTimes = 6;

/// The curve takes ratios of the values and cubes of the elapsed times, and sums the squares of
/// those.
void refuse_extremes(const Data& data, Range values) {
  const double span = data.t.back() - data.t[0];
  // A time far from all the others leaves the three powers of the elapsed time in proportion.
  const double inner_span = data.t[data.t.size() - 2] - data.t[1];
  const bool has_room = Range{1e-150, 1e150}.contains(values.lower) && values.upper <= 1e150 &&
                        Range{1e-45, 1e45}.contains(span);
  if (!has_room || span > 1e6 * inner_span) throw Refusal("out-of-range.data", {{"path", "data"}});
}

}  // namespace

GlobalFit fit_global(const GlobalProblem& problem) {
  const Data& data = problem.data;
  const Data means = averaged(data);
  if (means.t.size() < kLeastTimes) {
    throw Refusal("too-few-data.global",
                  {{"path", "data"}, {"count", static_cast<double>(means.t.size())}});
  }
  require_positive(data, "not-positive.global");
  Range values = Range::empty();
  for (const double value : data.values) values.include(value);
  refuse_extremes(means, values);
  const Range ceilings = {(1 + kClearance) * values.upper,
                          problem.ceiling_limit.value_or(5 * means.values.back())};
  if (ceilings.width() < 0) {
    throw Refusal("low-ceiling-limit", {{"path", "analysis.ceiling_limit"},
                                        {"limit", ceilings.upper},
                                        {"greatest", values.upper}});
  }
  const GlobalCurves curves(data);
  if (!std::isfinite(curves.between(0, ceilings.upper).error))
    throw Refusal("out-of-range.data", {{"path", "data"}});
  GlobalRegion region(curves, values, {0, (1 - kClearance) * values.lower}, ceilings);
  GlobalFit fit;
  fit.best = region.best();
  fit.budget = problem.budget.value_or((std::floor(11 * fit.best.error) + 1) / 10);
  if (!(fit.budget >= fit.best.error)) {
    throw Refusal("low-budget", {{"path", "analysis.budget"},
                                 {"budget", fit.budget},
                                 {"least", std::ceil(1e4 * fit.best.error) / 1e4}});
  }
  region.set_budget(fit.budget);
  Vector elapsed_times;
  for (const double time : problem.times) elapsed_times.push_back(time - data.t[0]);
  for (const double time : data.t) fit.curve.fitted.push_back(fit.best.after(time - data.t[0]));
  for (const double elapsed : elapsed_times) fit.curve.forecast.push_back(fit.best.after(elapsed));
  fit.curve.band = region.envelope(elapsed_times);
  fit.region = region.strips();
  if (fit.best.ceiling >= (1 - 1e-6) * ceilings.upper) {
    fit.warnings.push_back({"not-identified.ceiling", {{"name", "X2"}, {"limit", ceilings.upper}}});
  }
  if (fit.best.turns_by(elapsed_times.empty()
                            ? data.t.back() - data.t[0]
                            : *std::max_element(elapsed_times.begin(), elapsed_times.end()))) {
    fit.warnings.push_back({"turns-back"});
  }
  return fit;
}

}  // namespace poplab
