#include "core/model/model.hpp"

namespace poplab {

std::vector<std::string> Model::quantity_names() const {
  std::vector<std::string> names;
  names.reserve(variables.size() + helpers.size());
  for (const Variable& variable : variables) names.push_back(variable.name);
  for (const Helper& helper : helpers) names.push_back(helper.name);
  return names;
}

Expr Model::quantity(std::size_t index) const {
  return index < variables.size() ? variable_leaf(index) : helpers[index - variables.size()].value;
}

std::optional<std::size_t> Model::find_parameter(std::string_view name) const {
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (parameters[i].name == name) return i;
  }
  return std::nullopt;
}

bool is_one_dimensional(const Model& model, std::size_t quantity) {
  return quantity == 0 && model.variables.size() == 1 && model.delays.empty() &&
         !model.is_discrete() && !model.graph[model.rates()[0]].uses_time;
}

}  // namespace poplab
