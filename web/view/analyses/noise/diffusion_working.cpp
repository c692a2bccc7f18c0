// The working of `noise` and `passage`, for one variable: the scale and speed densities, and what
// follows from them (Karlin and Taylor 1981, chapter 15).
#include <nlohmann/json.hpp>

#include "core/analyses/noise/problem.hpp"
#include "core/model/symbolic/algebra.hpp"
#include "core/scenario/results/passage_result.hpp"
#include "web/view/analyses/workings.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {
namespace {

/// Returns the letters that it has given a meaning. There are none unless the model is a diffusion.
Arguments show_scale_and_speed(Worksheet& sheet) {
  const Model& model = sheet.model;
  if (model.noises.empty() || !is_diffusion(sheet.setting.problem)) return {};
  Graph graph = model.graph;
  Expr drift = model.rates()[0];
  Expr variance = graph.constant(0);
  for (const Expr factor : model.variables[0].noise) {
    variance = graph.add(variance, graph.multiply(factor, factor));
    if (!sheet.setting.is_stratonovich) continue;
    const Expr slope = partial(graph, factor, Model::variable_leaf(0));
    drift = graph.add(drift, graph.divide(graph.multiply(factor, slope), graph.constant(2)));
  }
  const std::optional<std::string> drift_text = sheet.expression(graph, drift);
  const std::optional<std::string> variance_text = sheet.expression(graph, variance);
  if (!drift_text || !variance_text) return {};
  Arguments parts = {{"N", sheet.quantity()},
                     {"N0", latex_name(model.variables[0].name, "0")},
                     {"a", sheet.fresh_letter({"a", "mu", "f"})},
                     {"v", sheet.fresh_letter({"v", "w", "g"})},
                     {"s", sheet.fresh_letter({"s", "psi"})},
                     {"m", sheet.fresh_letter({"m", "rho"})},
                     {"y", sheet.fresh_letter({"y", "u", "eta"})},
                     {"z", sheet.fresh_letter({"z", "w", "zeta"})},
                     {"drift", *drift_text},
                     {"variance", *variance_text}};
  sheet.heading("math.diffusion");
  sheet.say(sheet.setting.is_stratonovich ? "math.diffusion.stratonovich" : "math.diffusion.ito");
  sheet.show(latex_lines({"<a>(<N>) &= <drift>", "<v>(<N>) &= <variance>"}), parts);
  sheet.say("math.diffusion.densities");
  sheet.show(
      latex_lines(
          {"<s>(<y>) &= \\exp\\left(-\\int^{<y>} \\frac{2<a>(<z>)}{<v>(<z>)}\\, d<z>\\right)",
           "<m>(<y>) &= \\frac{1}{<v>(<y>)\\,<s>(<y>)}"}),
      parts);
  return parts;
}

}  // namespace

void work_noise(Worksheet& sheet, const Json& /*result*/) {
  Arguments parts = show_scale_and_speed(sheet);
  if (parts.empty()) return;
  parts.push_back({"p", sheet.fresh_letter({"p", "f", "q"})});
  sheet.say("math.stationary");
  sheet.show("<p>(<y>) = \\frac{<m>(<y>)}{\\int <m>(<z>)\\, d<z>}", parts);
}

void work_passage(Worksheet& sheet, const Json& result) {
  const std::optional<results::PassageLaw> exact = read_fields<PassageResult>(result).exact;
  Arguments parts = exact ? show_scale_and_speed(sheet) : Arguments();
  if (parts.empty() || !exact) return;
  const double lower = number_at(sheet.scenario, "analysis.lower");
  const double upper = number_at(sheet.scenario, "analysis.upper");
  const bool has_both = !std::isnan(lower) && !std::isnan(upper);
  const std::string end = sheet.fresh_letter({"b", "c", "omega"});
  parts.insert(
      parts.end(),
      {{"L", std::isnan(lower) ? end : sheet.number(lower)},
       {"U", std::isnan(upper) ? end : sheet.number(upper)},
       {"end", end},
       {"T", sheet.fresh_letter({"T", "tau"})},
       {"P", sheet.fresh_letter({"P", "Q"})},
       {"S", sheet.fresh_letter({"S", "Phi"})},
       {"mean", sheet.number(exact->mean)},
       {"chance", sheet.number(has_both ? exact->probability_upper_first : exact->probability)}});
  const bool is_certain = exact->probability > 1 - 1e-9;
  if (has_both && !is_certain) return;
  sheet.heading("math.passage");
  if (has_both) {
    sheet.say("math.passage.upper-first", parts);
    sheet.show(latex_lines({"<S>(<y>) &= \\int_{<L>}^{<y>} <s>(<z>)\\, d<z>",
                            "<P> &= \\frac{<S>(<N0>)}{<S>(<U>)} = <chance>"}),
               parts);
    sheet.say("math.passage.either");
    return sheet.show(
        latex_lines(
            {"\\mathrm{E}[<T>] &= 2(1 - <P>) \\int_{<L>}^{<N0>} <S>(<y>)\\,<m>(<y>)\\, d<y>",
             "&\\quad + 2<P> \\int_{<N0>}^{<U>} (<S>(<U>) - <S>(<y>))\\,<m>(<y>)\\, d<y>",
             "&= <mean>"}),
        parts);
  }
  const bool falls = std::isnan(upper);
  if (!is_certain) {
    sheet.say("math.passage.chance", parts);
    return sheet.show(std::string("<P> = \\frac{\\int_") +
                          (falls ? "{<N0>}^{<U>}" : "{<L>}^{<N0>}") +
                          " <s>(<y>)\\, d<y>}{\\int_{<L>}^{<U>} <s>(<y>)\\, d<y>} = <chance>",
                      parts);
  }
  sheet.say("math.passage.mean", parts);
  sheet.show(falls ? "\\mathrm{E}[<T>] = 2 \\int_{<L>}^{<N0>} <s>(<y>) \\int_{<y>}^{<U>} "
                     "<m>(<z>)\\, d<z>\\, d<y> = <mean>"
                   : "\\mathrm{E}[<T>] = 2 \\int_{<N0>}^{<U>} <s>(<y>) \\int_{<L>}^{<y>} "
                     "<m>(<z>)\\, d<z>\\, d<y> = <mean>",
             parts);
}

}  // namespace poplab::view
