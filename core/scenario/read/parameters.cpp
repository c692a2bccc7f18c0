#include "core/scenario/read/parameters.hpp"

#include <algorithm>
#include <map>

#include "core/messages/spelling.hpp"
#include "core/model/built_ins.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/model/syntax/slips.hpp"

namespace poplab {
namespace {

using Given = std::map<std::string, Field>;

/// The least share of a law whose removal is worth a warning.
constexpr double kNoticeableShare = 1e-6;

Given given_parameters(const Field& parameters) {
  Given given;
  for (const auto& [key, field] : parameters.members()) {
    if (!given.emplace(canonical_name(key), field).second) {
      throw Refusal("repeated-key", {{"key", canonical_name(key)}, {"path", field.path()}});
    }
  }
  return given;
}

/// In a fit any name may lack a value, so `rN` and `kt` are slips even with no `r` or `k` in sight.
std::optional<std::string> as_letter_times_variable(const std::string& name, const Model& model) {
  const std::string rest = name.substr(1);
  if (rest != "t" && (model.variables.size() != 1 || rest != model.variables[0].name)) {
    return std::nullopt;
  }
  return name.substr(0, 1) + "*" + rest;
}

/// A missing parameter is often a slip in the equation, which deserves the better message.
void refuse_slips(const std::string& text, const Model& model,
                  const std::vector<std::string>& known, Missing missing) {
  const bool is_fit = missing != Missing::is_refused;
  for (const Parameter& parameter : model.parameters) {
    const std::string& name = parameter.name;
    if (std::count(known.begin(), known.end(), name) != 0 || !parameter.first_use) continue;
    std::optional<std::string> product = as_product(name, model, known);
    if (!product && is_fit) product = as_letter_times_variable(name, model);
    if (product) {
      const Refusal refusal(
          message_at(*parameter.first_use, "joined-names", {{"name", name}, {"hint", *product}}));
      throw with_whole_hint(refusal, text, {known.begin(), known.end()});
    }
    if (name == "e" && !is_fit) {
      refuse_at(*parameter.first_use, "missing-parameter.e");
    }
    if (lacks_dt(name, model)) refuse_at(*parameter.first_use, "missing-rate", {{"name", name}});
  }
}

std::size_t used_parameter(const std::string& name, const Field& field, const Model& model) {
  const auto index = model.find_parameter(name);
  if (index && !model.parameters[*index].is_derived) return *index;
  if (index ||
      (name.ends_with('0') && model.find_parameter(name.substr(0, name.size() - 1) + "(0)")))
    field.refuse("unused-parameter.helper", {{"name", name}});
  const std::vector<std::string> quantities = model.quantity_names();
  const auto defined = std::find(quantities.begin(), quantities.end(), name);
  if (defined - quantities.begin() < static_cast<std::ptrdiff_t>(model.variables.size())) {
    field.refuse("unused-parameter.near", {{"name", name}, {"nearest", name + "0"}});
  }
  if (defined != quantities.end()) field.refuse("unused-parameter.helper", {{"name", name}});
  if (const auto nearest = likely_meant(name, names_of(model.parameters))) {
    field.refuse("unused-parameter.near", {{"name", excerpt(name)}, {"nearest", *nearest}});
  }
  field.refuse("unused-parameter", {{"name", excerpt(name)}});
}

std::optional<double> default_value(const Parameter& parameter, bool built_in, Missing missing) {
  if (missing == Missing::is_estimated_with_noise && parameter.name == "sigma") return std::nullopt;
  const BuiltInParameter* usual =
      built_in ? find_named(kBuiltInParameters, parameter.name) : nullptr;
  if (usual != nullptr && usual->defaults_to_zero) return 0;
  return parameter.is_optional ? std::optional(kNoValue) : std::nullopt;
}

[[noreturn]] void refuse_missing(const Parameter& parameter, const Model& model, bool built_in) {
  const Argument name{"name", parameter.name};
  const Argument path{"path", "parameters." + parameter.name};
  if (parameter.initial_of) {
    throw Refusal("missing-parameter.initial",
                  {name, path, {"variable", model.variables[*parameter.initial_of].name}});
  }
  if (built_in || !parameter.first_use) throw Refusal("missing-parameter", {name, path});
  refuse_at(*parameter.first_use, "missing-parameter", {name, path});
}

std::vector<bool> positive_parameters(const Field& list, const Model& model, bool built_in) {
  std::vector<bool> positive;
  for (const Parameter& parameter : model.parameters) {
    const BuiltInParameter* usual = find_named(kBuiltInParameters, parameter.name);
    positive.push_back(parameter.is_lag || (built_in && usual != nullptr && usual->is_positive));
  }
  for (const Field& item : list ? list.items() : std::vector<Field>()) {
    positive[used_parameter(canonical_name(item.text()), item, model)] = true;
  }
  return positive;
}

Law cut_at_zero(const Law& law, const std::string& name, const Field& field, Warnings& warnings) {
  const std::optional<Law> cut = law.truncated({0, kInfinity});
  if (!cut) field.refuse("empty-law.negative", {{"name", name}});
  const double removed = law.is_certain() ? 0 : law.tails(0).below;
  if (removed > kNoticeableShare) {
    warnings.push_back({"truncated", {{"name", name}, {"percent", 100 * removed}}});
  }
  return *cut;
}

void refuse_negative_lag(const Uncertain& value, const Field& field) {
  const FuzzyNumber* number = std::get_if<FuzzyNumber>(&value);
  const double least = number != nullptr ? number->support.lower : central_value(value);
  if (least < 0) field.refuse("negative-lag.parameter", {{"lag", least}});
}

}  // namespace

Parameters read_parameters(const Field& scenario, const Model& model, bool built_in,
                           Missing missing, Warnings& warnings) {
  const Given given = given_parameters(scenario["parameters"]);
  const Field free = scenario["analysis"]["free"];
  std::vector<std::string> known;
  for (const auto& entry : given) known.push_back(entry.first);
  std::vector<bool> unknown(model.parameters.size());
  for (const Field& item :
       free&& missing != Missing::is_refused ? free.items() : std::vector<Field>()) {
    unknown[used_parameter(known.emplace_back(canonical_name(item.text())), item, model)] = true;
  }
  if (!built_in) refuse_slips(scenario["model"].text(), model, known, missing);
  for (const auto& [name, field] : given) used_parameter(name, field, model);
  const std::vector<bool> positive = positive_parameters(scenario["positive"], model, built_in);
  std::vector<Uncertain> values;
  for (std::size_t i = 0; i < model.parameters.size(); ++i) {
    const Parameter& parameter = model.parameters[i];
    const auto entry = given.find(parameter.name);
    if (entry == given.end()) {
      const std::optional<double> value = default_value(parameter, built_in, missing);
      if (!value && missing == Missing::is_refused) refuse_missing(parameter, model, built_in);
      unknown[i] = unknown[i] || !value;
      values.emplace_back(value.value_or(kNoValue));
      continue;
    }
    Uncertain& value = values.emplace_back(read_uncertain(entry->second));
    if (Law* law = std::get_if<Law>(&value); law != nullptr && positive[i]) {
      *law = cut_at_zero(*law, parameter.name, entry->second, warnings);
    }
    if (parameter.is_lag) refuse_negative_lag(value, entry->second);
  }
  return {values, positive, unknown};
}

}  // namespace poplab
