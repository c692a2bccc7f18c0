// The working of `fuzzy`: Zadeh's extension principle, level by level.
#include "core/messages/spelling.hpp"
#include "web/view/analyses/workings.hpp"

namespace poplab::view {

void work_fuzzy(Worksheet& sheet, const Json& /*result*/) {
  const std::string level = sheet.fresh_letter({"alpha", "beta", "gamma"});
  std::vector<std::string> members;
  for (std::size_t j = 0; j < sheet.model.parameters.size(); ++j) {
    if (!std::holds_alternative<FuzzyNumber>(sheet.setting.parameters[j])) continue;
    const std::string name = latex_name(sheet.model.parameters[j].name);
    members.push_back(name);
    members.back().append(" \\in [").append(name).append("]^{").append(level).append("}");
  }
  if (members.empty()) return;
  const Arguments parts = {{"N", sheet.quantity() + (sheet.model.variables.empty() ? "" : "(t)")},
                           {"level", level},
                           {"cuts", "\\substack{" + join(members, " \\\\ ") + "}"}};
  sheet.heading("math.extension");
  sheet.say("math.extension.cuts", parts);
  sheet.show("[<N>]^{<level>} = \\left[\\min_{<cuts>} <N>,\\ \\max_{<cuts>} <N>\\right]", parts);
}

}  // namespace poplab::view
