#include "web/view/document/estimates.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/analyses/fit/global_curve.hpp"
#include "core/analyses/fit/problem.hpp"
#include "core/scenario/jobs/sweep.hpp"
#include "core/scenario/read/data.hpp"
#include "core/scenario/read/setting.hpp"
#include "core/scenario/results/sweep_result.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

Data data_of(const Json& scenario) { return read_data(Field(scenario)["data"]); }

void start_from_last_count(Json& scenario, const std::string& initial) {
  const Data data = data_of(scenario);
  make(scenario, parameter_path(scenario, initial)) = to_json(data.values.back());
  const double horizon = round_step(2 * (data.t.back() - data.t.front()));
  make(scenario, "time") = {{"start", to_json(data.t.back())},
                            {"end", to_json(data.t.back() + horizon)}};
}

}  // namespace

bool is_undetermined(const FitResult& result, const std::string& name) {
  return std::any_of(
      result.warnings.begin(), result.warnings.end(), [&](const ReportedMessage& warning) {
        const std::string wording = warning.text("case");
        const std::string names = ", " + warning.text("name") + ", ";
        return warning.code == "not-identified" && (wording == "flat" || wording == "unbounded") &&
               names.find(", " + name + ", ") != std::string::npos;
      });
}

Estimates::Estimates(const Json& scenario, const Json& result) {
  const auto head = read_fields<SweepResult>(result);
  if (head.analysis != "fit") return;
  const auto keep = [&](const Json& fitted, const Json& fit) {
    scenario_ = std::make_shared<Json>(fitted);
    const auto kept = std::make_shared<FitResult>();
    Fields::read(fit, *kept);
    result_ = kept;
  };
  if (!head.sweep) keep(scenario, result);
  if (or_missing(head.sweep).over != "model") return;
  double least = kInfinity;
  for (std::size_t i = 0; i < head.results.size(); ++i) {
    const double aicc = read_fields<FitResult>(*head.results[i]).aicc;
    if (!(aicc < least)) continue;
    least = aicc;
    keep(SweepPlan(scenario).scenario_for(i), *head.results[i]);
  }
}

const FitResult& Estimates::result() const { return result_ ? *result_ : missing<FitResult>(); }

std::vector<std::string> Estimates::names() const {
  std::vector<std::string> found = result().standard_errors.names;
  for (const std::string& name : result().regression.estimated) found.push_back(name);
  if (result().method == "per-capita" || result().method == "diffusion") {
    found.push_back(try_parse_model(*scenario_).value_or(Model{}).quantity_names()[0] + "0");
  }
  return found;
}

double Estimates::value_of(const std::string& name) const {
  // The terms of a formula in calendar years may cancel in most of their digits.
  const std::optional<Model> model = scenario_ ? try_parse_model(*scenario_) : std::nullopt;
  const double estimate = result().parameters[name];
  const bool is_sharp = result().standard_errors[name] < 1e-4 * std::abs(estimate);
  return rounded(estimate, is_sharp || (model && model->variables.empty()) ? 12 : 6);
}

std::vector<std::string> Estimates::uses() const {
  if (!result_) return {};
  std::vector<std::string> all = {"crisp"};
  const Numbers& errors = result_->standard_errors.values;
  if (std::any_of(errors.begin(), errors.end(), [](double error) { return error > 0; })) {
    all.emplace_back("random");
  }
  if (result().method == "diffusion" && extinction_threshold() > 0) {
    all.insert(all.begin(), "risk");
  }
  return all;
}

std::string Estimates::analysis_for(const std::string& use) const {
  if (use != "crisp") return use == "risk" ? "passage" : "random";
  return result().method == "diffusion" ? "noise" : "solve";
}

double Estimates::extinction_threshold() const {
  const std::vector<double> counts = numbers_at(*scenario_, "data.values");
  const double least = *std::min_element(counts.begin(), counts.end());
  return least > 0 ? round_step(least / 3) : 0;
}

/// The equation whose solution is the global curve.
void Estimates::write_global_model(Json& scenario) const {
  const Data data = data_of(scenario);
  const GlobalCurve curve =
      GlobalCurves(data).between(result_->global.floor, result_->global.ceiling);
  make(scenario, "model") =
      "N' = -(c1 + 2*c2*u + 3*c3*u^2)*(N - X1)*(X2 - N)/(X2 - X1)\nu = t - t0";
  const auto short_form = [](double value) { return to_json(rounded(value, 8)); };
  make(scenario, "parameters") = {{"c1", short_form(curve.coefficients[0])},
                                  {"c2", short_form(curve.coefficients[1])},
                                  {"c3", short_form(curve.coefficients[2])},
                                  {"X1", short_form(curve.floor)},
                                  {"X2", short_form(curve.ceiling)},
                                  {"t0", to_json(data.t[0])},
                                  {"N0", short_form(curve.after(start_of(scenario) - data.t[0]))}};
  erase(scenario, "positive");
}

void Estimates::make_random(Json& scenario) const {
  const Setting setting = read_fit_setting(Field(*scenario_), Missing::is_estimated);
  for (const std::string& name : result_->standard_errors.names) {
    const double error = result().standard_errors[name];
    if (!(error > 0) || is_undetermined(*result_, name)) continue;
    const bool positive =
        setting.is_positive[setting.whole_model->find_parameter(name).value_or(0)];
    make(scenario, parameter_path(scenario, name)) = {
        {"distribution", positive && value_of(name) > 0 ? "lognormal" : "normal"},
        {"mean", to_json(value_of(name))},
        {"sd", to_json(rounded(error, 4))}};
    make(scenario, "view.estimates").push_back(name);
  }
}

Json Estimates::scenario_for(const std::string& use) const {
  Json scenario = *scenario_;
  for (const char* path : {"view.figure", "view.estimates"}) erase(scenario, path);
  const std::string& method = result().method;
  if (!has_times(scenario)) {
    make(scenario, "time.end") = to_json(data_of(scenario).t.back());
  }
  if (method == "global") {
    write_global_model(scenario);
    return scenario;
  }
  for (const std::string& name : names()) {
    if (std::isnan(value_of(name))) continue;
    make(scenario, parameter_path(scenario, name)) = to_json(value_of(name));
  }
  if (use == "random") make_random(scenario);
  if (method == "diffusion") start_from_last_count(scenario, names().back());
  return scenario;
}

}  // namespace poplab::view
