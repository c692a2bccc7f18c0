#include "core/model/syntax/slips.hpp"

#include <algorithm>

#include "core/model/syntax/characters.hpp"

namespace poplab {

std::optional<std::string> as_product(const std::string& name, const Model& model,
                                      const std::vector<std::string>& given) {
  constexpr std::size_t longest = 40;
  if (name.size() > longest || greek_letter(name)) return std::nullopt;
  std::vector<std::string> known = model.quantity_names();
  known.insert(known.end(), given.begin(), given.end());
  known.insert(known.end(), {"t", "pi", "dt", "dW"});
  // products[k] spells the first k letters, where some run of known names does.
  std::vector<std::string> products(name.size() + 1);
  for (std::size_t k = 0; k < name.size(); ++k) {
    if (k > 0 && products[k].empty()) continue;
    for (const std::string& part : known) {
      if (part.empty() || part == name || name.compare(k, part.size(), part) != 0) continue;
      std::string& longer = products[k + part.size()];
      if (longer.empty()) longer = k == 0 ? part : products[k] + "*" + part;
    }
  }
  return products.back().empty() ? std::nullopt : std::optional(products.back());
}

bool lacks_dt(const std::string& name, const Model& model) {
  return std::any_of(model.helpers.begin(), model.helpers.end(),
                     [&](const Helper& helper) { return helper.name == "d" + name; });
}

}  // namespace poplab
