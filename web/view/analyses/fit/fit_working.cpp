// The working of a fit: what was made least, and the estimates with their standard errors.
#include <nlohmann/json.hpp>

#include "core/scenario/results/fit_result.hpp"
#include "web/view/analyses/workings.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {

void work_fit(Worksheet& sheet, const Json& result) {
  const auto fit = read_fields<FitResult>(result);
  std::vector<std::string> lines;
  for (const std::string& name : fit.standard_errors.names) {
    const double error = fit.standard_errors[name];
    lines.push_back(latex_name(name) + " &= " + sheet.number(fit.parameters[name]));
    if (std::isfinite(error)) lines.back() += " \\pm " + latex_number(error, sheet.language, 3);
  }
  if (lines.empty()) return;
  sheet.heading("math.fit");
  if (fit.method == "least-squares") {
    const Arguments parts = {{"N", sheet.quantity()}, {"y", sheet.fresh_letter({"y", "w", "u"})}};
    sheet.say("math.fit.least-squares", {{"y", std::get<std::string>(parts[1].value) + "{}_i"}});
    sheet.show(text_at(sheet.scenario, "analysis.errors") == "relative"
                   ? "\\sum_i \\left(\\ln <y>{}_i - \\ln <N>(t_i)\\right)^2"
                   : "\\sum_i \\left(<y>{}_i - <N>(t_i)\\right)^2",
               parts);
  }
  sheet.say("math.fit.estimates");
  sheet.show(latex_lines(lines));
}

}  // namespace poplab::view
