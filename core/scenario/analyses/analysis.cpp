#include "core/scenario/analyses/analysis.hpp"

namespace poplab {

void Analysis::allow_options(const Field& options, std::vector<std::string> keys) {
  keys.insert(keys.end(), {"type", "variable", "level"});
  options.allow_keys(keys);
}

void Analysis::complete(AnalysisResult& result, const Warnings& warnings) const {
  result.version = kFormatVersion;
  result.analysis = type_;
  if (const std::size_t early = setting_.data_before_start; early > 0 && result.data_error)
    result.warn({{"data-before-start", {{"count", static_cast<double>(early)}}}});
  result.warn(warnings);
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

Numbers Analysis::over_time(std::span<const double> values) const {
  const std::span<const double> outputs = values.first(setting_.output_times);
  return {outputs.begin(), outputs.end()};
}

void Analysis::write_data_error(std::span<const double> values, AnalysisResult& result) const {
  if (!setting_.observed) return;
  result.data_error =
      describe_error(data_error(values.subspan(setting_.output_times), *setting_.observed));
}

results::DataError describe_error(const DataError& error) {
  return {error.mean_relative, error.max_relative, error.rss};
}

}  // namespace poplab
