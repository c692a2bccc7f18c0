#include "web/view/document/data_edits.hpp"

#include <nlohmann/json.hpp>

#include "web/view/analyses/fit/fit_edits.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {
namespace {

void put_series(Json& scenario, const Json& series) {
  make(scenario, "data") = {{"t", at(series, "t")}, {"values", at(series, "values")}};
  for (const std::string axis : {"labels.t", "labels.y"}) {
    if (!text_at(series, axis).empty()) make(scenario, "view." + axis) = at(series, axis);
  }
}

}  // namespace

Json scenario_fitting(const Json& series) {
  Json scenario = {{"version", 1}};
  if (!text_at(series, "title").empty()) scenario["title"] = at(series, "title");
  scenario["model"] = "logistic";
  make(scenario, "analysis.type") = "fit";
  put_series(scenario, series);
  begin_fit(scenario);
  return scenario;
}

void add_data(Json& scenario, const Json& series) {
  const Range shown = {start_of(scenario), number_at(scenario, "time.end")};
  put_series(scenario, series);
  const Range times = data_span(scenario);
  erase(scenario, "view.panels");  // a zoom on other data
  const bool is_fit = !fit_method_of(scenario).empty();
  if (!is_fit && shown.contains(times.lower) && shown.contains(times.upper)) {
    if (shown.lower != start_of(scenario)) make(scenario, "time.start") = to_json(shown.lower);
    return;
  }
  erase(scenario, "time.start");
  erase(scenario, "time.at");
  make(scenario, "time.end") = to_json(times.width() > 0 ? times.upper : times.upper + 1);
  if (is_fit) begin_fit(scenario);
}

void remove_data(Json& scenario) {
  const double start = start_of(scenario);
  erase(scenario, "data");
  if (start != start_of(scenario)) make(scenario, "time.start") = to_json(start);
}

}  // namespace poplab::view
