#include "web/view/document/time_edits.hpp"

#include <nlohmann/json.hpp>

#include "core/scenario/read/setting.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

/// Nothing where the default serves, or no count would.
std::optional<double> round_points(const Json& scenario) {
  const double start = start_of(scenario);
  const double length = number_at(scenario, "time.end") - start;
  if (!(length > 0) || std::isinf(length)) return std::nullopt;
  const double wanted = table_step(length);
  const auto serves = [&](double step) {
    return is_multiple(start, step) && is_multiple(length, step) && is_multiple(wanted, step);
  };
  if (serves(length / (kDefaultPoints - 1))) return std::nullopt;
  for (const double parts : {10, 20, 25}) {
    const double points = std::round(length / wanted * parts) + 1;
    if (points >= 0.9 * kDefaultPoints && serves(wanted / parts)) return points;
  }
  return std::nullopt;
}

}  // namespace

void keep_times_round(Json& scenario, const Json& before) {
  if (start_of(scenario) == start_of(before) && at(scenario, "time.end") == at(before, "time.end"))
    return;
  if (has(scenario, "time.points") && number_at(scenario, "time.points") != round_points(before))
    return;
  // A difference equation has every step, and a fit has round times of its own.
  const std::optional<Model> model = try_parse_model(scenario);
  if (!model || model->is_discrete() || !fit_method_of(scenario).empty()) return;
  const std::optional<double> points = round_points(scenario);
  if (points) {
    make(scenario, "time.points") = to_json(*points);
  } else {
    erase(scenario, "time.points");
  }
}

}  // namespace poplab::view
