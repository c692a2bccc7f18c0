#include "core/scenario/analyses/analysis.hpp"

#include <nlohmann/json.hpp>

#include "core/scenario/analyses/gaps.hpp"
#include "core/scenario/json/packed_list.hpp"

namespace poplab {

void Analysis::allow_options(const Field& options, std::vector<std::string> keys) {
  keys.insert(keys.end(), {"type", "variable", "level"});
  options.allow_keys(keys);
}

Json Analysis::result() {
  Json result = empty_result(type_);
  Warnings warnings = setting_.warnings;
  write(result, warnings);
  if (const std::size_t early = setting_.data_before_start;
      early > 0 && result.contains("data_error")) {
    warnings.insert(warnings.begin(),
                    {"data-before-start", {{"count", static_cast<double>(early)}}});
  }
  for (const Message& warning : warnings) result["warnings"].push_back(to_json(warning));
  if (const std::optional<Message> gap = unexplained_gap(result))
    result["warnings"].push_back(to_json(*gap));
  return result;
}

void Analysis::expect_lists(std::size_t lists, double others) {
  result_size_ =
      static_cast<double>(lists + 1) * static_cast<double>(setting_.problem.times.size()) + others;
  check_result_size(result_size_);
}

void Analysis::warn_of_ignored(Uses uses, Warnings& warnings) const {
  const Model& model = *setting_.problem.model;
  for (std::size_t i = 0; i < model.parameters.size(); ++i) {
    const Uncertain& value = setting_.parameters[i];
    const Arguments arguments = {{"name", model.parameters[i].name},
                                 {"value", central_value(value)}};
    if (std::holds_alternative<Law>(value) && uses != Uses::laws) {
      warnings.push_back({"uncertainty-ignored.random", arguments});
    } else if (std::holds_alternative<FuzzyNumber>(value) && uses != Uses::fuzzy_numbers) {
      warnings.push_back({"uncertainty-ignored.fuzzy", arguments});
    }
  }
  if (model.with_draws) warnings.push_back({"uncertainty-ignored.draws"});
  if (!model.noises.empty()) warnings.push_back({"uncertainty-ignored.noise"});
}

Json Analysis::over_time(std::span<const double> values) const {
  return packed_list(values.first(setting_.output_times));
}

void Analysis::write_data_error(std::span<const double> values, Json& result) const {
  if (!setting_.observed) return;
  result["data_error"] =
      to_json(data_error(values.subspan(setting_.output_times), *setting_.observed));
}

Json to_json(const DataError& error) {
  return {{"mean_relative", to_json(error.mean_relative)},
          {"max_relative", to_json(error.max_relative)},
          {"rss", to_json(error.rss)}};
}

}  // namespace poplab
