// The working of `random`: how one input's density becomes that of the solution.
#include "web/view/analyses/workings.hpp"

namespace poplab::view {

void work_random(Worksheet& sheet, const Json& /*result*/) {
  const Model& model = sheet.model;
  std::vector<std::size_t> inputs;
  for (std::size_t j = 0; j < model.parameters.size(); ++j) {
    if (std::holds_alternative<Law>(sheet.setting.parameters[j])) inputs.push_back(j);
  }
  if (inputs.size() != 1) return;
  const std::string input = latex_name(model.parameters[inputs[0]].name);
  const std::string value = sheet.fresh_letter({"n", "x", "y"});
  const std::string origin = sheet.fresh_letter({"h", "u", "w"});
  const std::string density = sheet.fresh_letter({"f", "p", "rho"});
  Arguments parts = {
      {"N", sheet.quantity()}, {"X", input}, {"n", value}, {"h", origin}, {"f", density}};
  sheet.heading("math.density");

  const bool is_start =
      model.parameters[inputs[0]].initial_of && !model.parameters[inputs[0]].first_use;
  const std::optional<std::string> backwards =
      is_start && sheet.solution && sheet.setting.problem.quantity == 0
          ? sheet.solution->backwards()
          : std::nullopt;
  if (!backwards || !sheet.solution) {
    sheet.say("math.density.general", parts);
    return sheet.show(
        "<f>_{<N>}(<n>; t) = \\sum_{<h>} \\frac{<f>_{<X>}(<h>)}"
        "{\\left|\\partial <N> / \\partial <X>\\right|_{<X> = <h>}}",
        parts);
  }
  Typesetter setter = sheet.solution_setter();
  setter.substitute("x0", {value});
  parts.push_back({"start", setter.expression(*backwards)});
  setter.substitute("x", {origin});
  parts.push_back({"then", setter.expression(sheet.solution->right_side)});
  setter.substitute("x", {value});
  parts.push_back({"now", setter.expression(sheet.solution->right_side)});
  sheet.say("math.density.start", parts);
  sheet.show("<h> = <start>", parts);
  sheet.say("math.density.stretch");
  sheet.show(
      "<f>_{<N>}(<n>; t) = <f>_{<X>}(<h>) \\left|\\frac{\\partial <h>}{\\partial <n>}\\right|"
      " = <f>_{<X>}(<h>)\\, \\frac{<then>}{<now>}",
      parts);
}

}  // namespace poplab::view
