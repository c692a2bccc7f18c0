#include "core/analyses/fit/per_capita.hpp"
#include "web/view/analyses/analysis_views.hpp"
#include "web/view/analyses/fit/fit_edits.hpp"
#include "web/view/analyses/fit/fit_report.hpp"
#include "web/view/analyses/workings.hpp"
#include "web/view/controls/sections.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/results/estimate_text.hpp"

namespace poplab::view {
namespace {

std::string estimate_note(const ControlBuilder& build, const std::string& name) {
  const FitResult& result = build.document.estimates().result();
  if (has(build.scenario(), "sweep")) return build.language("fit.estimated-in-each");
  if (std::isnan(result.parameters[name])) return build.language("fit.to-be-estimated");
  if (is_undetermined(result, name)) return build.language("fit.undetermined");
  const std::string estimate = estimate_text(result, name, build.language);
  const std::string interval = interval_text(build.scenario(), result, name, build.language);
  if (interval.empty()) return build.language("fit.found", {{"value", estimate}});
  return estimate + " (" + interval + ")";
}

void add_fit_options(const ControlBuilder& build, const Model* model,
                     std::vector<Control>& controls) {
  const std::string method = fit_method_of(build.scenario());
  controls.push_back(build.choice("analysis.method", "control.method", "method",
                                  {"least-squares", "global", "per-capita", "diffusion"}, method));
  if (method == "least-squares") {
    controls.push_back(build.choice("analysis.errors", "fit.errors", "errors",
                                    {"additive", "relative"},
                                    text_at(build.scenario(), "analysis.errors", "additive")));
  }
  if (method == "diffusion") add_calculus_choice(build, model, controls);
  if (method == "global") {
    controls.push_back(build.automatic("analysis.ceiling_limit", "fit.ceiling-limit"));
    controls.push_back(build.automatic("analysis.budget", "fit.budget"));
  } else if (method != "per-capita") {
    controls.push_back(build.option("analysis.level", "control.level", FitProblem{}.level));
  } else if (build.document.estimates().result().scan || has(build.scenario(), "analysis.alphas") ||
             (model != nullptr && model->find_parameter("alpha"))) {
    controls.push_back(
        build.option("analysis.alphas.from", "fit.alpha-from", kUsualExponents.from));
    controls.push_back(build.option("analysis.alphas.to", "fit.alpha-to", kUsualExponents.to));
    controls.push_back(build.option("analysis.alphas.step", "control.step", kUsualExponents.step));
  }
}

}  // namespace

std::optional<Row> as_fit_row(Row row, const Parameter& parameter, const Model* model,
                              const ControlBuilder& build) {
  const std::string method = fit_method_of(build.scenario());
  if (row.controls.empty()) return row;  // its values are being compared
  const std::optional<std::size_t> index =
      model != nullptr ? model->find_parameter(parameter.name) : std::nullopt;
  const bool is_noise = index && parameter.first_use && is_only_in_noise(*model, *index);
  const bool is_idle =
      is_noise ? method != "diffusion" : parameter.is_lag && method != "least-squares";
  row.kind_switch.reset();
  // What the method cannot use is shown only while it is there to be set to 0.
  if (is_idle) return std::abs(row.controls[0].value) > 0 ? std::optional(row) : std::nullopt;
  const bool is_forced = method == "per-capita" || (method == "diffusion" && parameter.initial_of);
  const bool estimated = is_forced || is_estimated(build.scenario(), parameter);
  if (!is_forced) {
    row.kind_switch = build.choice("parameters." + parameter.name + ".role", "", "role",
                                   {"estimated", "fixed"}, estimated ? "estimated" : "fixed");
  }
  if (!estimated) return row;
  row.shape.clear();
  row.controls.clear();
  row.note = estimate_note(build, parameter.name);
  return row;
}

std::optional<Section> use_fit_section(const ControlBuilder& build) {
  const Estimates& estimates = build.document.estimates();
  if (fit_method_of(build.scenario()).empty() || !estimates) return std::nullopt;
  const bool is_diffusion = estimates.result().method == "diffusion";
  Row row;
  row.note = build.language(is_diffusion ? "fit.use.note-diffusion" : "fit.use.note");
  if (has(build.scenario(), "sweep")) row.note += " " + build.language("fit.use.note-best");
  for (const std::string& use : estimates.uses()) {
    row.controls.push_back(build.button("fit.use." + use, "fit.use." + use));
    if (use == "random") row.note += " " + build.language("fit.use.note-random");
  }
  return Section{build.language("section.use-fit"), {std::move(row)}};
}

const AnalysisView kFitView = {"fit", report_with<FitResult, describe_fit>, add_fit_options,
                               work_fit, begin_fit};

}  // namespace poplab::view
