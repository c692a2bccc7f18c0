#include "web/view/document/model_edits.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/analyses/stability/steady_field.hpp"
#include "core/messages/spelling.hpp"
#include "core/model/built_ins.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/model/syntax/slips.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

constexpr double kFirstHorizon = 20;

/// Returns whether it was listed.
bool set_positive(Json& scenario, const std::string& name, bool positive) {
  Json list = Json::array();
  bool listed = false;
  for (std::size_t i = 0; i < size_at(scenario, "positive"); ++i) {
    const Json& item = at(scenario, "positive")[i];
    const bool same = canonical_name(text_at(item, "")) == name;
    if (!same) list.push_back(item);
    listed |= same;
  }
  if (positive) list.push_back(name);
  erase(scenario, "positive");
  if (!list.empty()) make(scenario, "positive") = list;
  return listed;
}

/// What a built-in takes for granted, written out so that editing its text changes nothing else.
void spell_out_conveniences(Json& scenario) {
  const std::optional<Model> model = try_parse_model(scenario);
  if (!model || !is_built_in(scenario)) return;
  for (const BuiltInParameter& usual : kBuiltInParameters) {
    const std::string name(usual.name);
    if (!model->find_parameter(name)) continue;
    const std::string path = parameter_path(scenario, name);
    if (usual.defaults_to_zero && !has(scenario, path)) make(scenario, path) = 0;
    if (usual.is_positive) set_positive(scenario, name, true);
  }
}

/// Drops what a difference equation would refuse, and whose controls it hides.
void keep_to_whole_steps(Json& scenario) {
  erase(scenario, "time.points");
  erase(scenario, "analysis.step");
  if (fit_method_of(scenario).empty()) erase(scenario, "analysis.method");
  if (text_at(scenario, "sweep.over") == "method") erase(scenario, "sweep");
  if (has(scenario, "time.end")) {
    const double start = start_of(scenario);
    make(scenario, "time.end") =
        to_json(start + std::ceil(number_at(scenario, "time.end") - start - 1e-9));
  }
}

void drop_foreign_ranges(Json& scenario, const Model& model) {
  const Json& range = at(scenario, "analysis.range");
  if (range.is_array() && model.variables.size() != 1) return erase(scenario, "analysis.range");
  if (!range.is_object()) return;
  for (const std::string& key : keys_at(scenario, "analysis.range")) {
    if (!is_listed(canonical_name(key), names_of(model.variables)))
      erase(scenario, "analysis.range." + key);
  }
  if (at(scenario, "analysis.range").empty()) erase(scenario, "analysis.range");
}

/// `beta`, where `text` has the name as `βSI`, but not as `β1` or `betaSI`. Empty if there is none.
std::string leading_greek_letter(const std::string& name, const std::string& text) {
  for (std::size_t length = 2; length < name.size(); ++length) {
    const std::optional<std::string> letter = greek_letter(name.substr(0, length));
    if (letter && std::isalpha(static_cast<unsigned char>(name[length])) != 0 &&
        text.find(*letter + name[length]) != std::string::npos)
      return name.substr(0, length);
  }
  return "";
}

/// Sizes keep their typical proportions to whichever size the scenario already has.
double value_to_offer(const Json& scenario, const std::string& name) {
  const BuiltInParameter* usual = find_named(kBuiltInParameters, name);
  if (usual == nullptr) return 1;
  if (!usual->is_size) return usual->typical;
  for (const BuiltInParameter& other : kBuiltInParameters) {
    const double size = centre_of(at(scenario, "parameters." + std::string(other.name)));
    if (other.is_size && size > 0) return round_step(size * usual->typical / other.typical);
  }
  return usual->typical;
}

}  // namespace

void ModelEditor::type_text(Json& scenario, const std::string& text) {
  spell_out_conveniences(scenario);
  make(scenario, "model") = text;
  if (text_at(scenario, "sweep.over") == "model") erase(scenario, "sweep");
  follow_model(scenario, find_named(kBuiltIns, text) != nullptr);
}

void ModelEditor::choose_built_in(Json& scenario, const std::string& name) {
  make(scenario, "model") = name;
  if (text_at(scenario, "sweep.over") == "model") erase(scenario, "sweep");
  follow_model(scenario, true);
}

void ModelEditor::refresh(Json& scenario) {
  const std::optional<Model> model = with_compared_parameters(scenario);
  if (!model) return;
  retire_unused(scenario, *model);
  add_missing(scenario, *model, true);
}

void ModelEditor::follow_model(Json& scenario, bool built_in) {
  // A value that was made up in passing must not turn `e^x` into a power of it.
  Json typed = {{"model", at(scenario, "model")},
                {"parameters", at(scenario, "parameters")},
                {"analysis", at(scenario, "analysis")}};
  for (const auto& [name, value] : invented_) {
    if (number_at(typed, "parameters." + name) == value) erase(typed, "parameters." + name);
  }
  const std::optional<Model> model = try_parse_model(typed);
  if (!model || (!built_in && has_slip(scenario, *model))) return;
  if (model->is_discrete()) keep_to_whole_steps(scenario);
  retire_unused(scenario, *model);
  add_missing(scenario, *model, built_in);
  move_off_equilibrium(scenario, *model);
  drop_foreign_ranges(scenario, *model);
  if (!is_listed(canonical_name(text_at(scenario, "analysis.variable")), model->quantity_names())) {
    erase(scenario, "analysis.variable");
  }
  if (changes_over_time(*model) && !has(scenario, "time")) {
    const Range data = data_span(scenario);
    make(scenario, "time.end") = to_json(kFirstHorizon + (data.is_empty() ? 0 : data.upper));
  }
}

/// A name such as `rN` gets no row. It is left without a value, and the core then gives the hint.
bool ModelEditor::has_slip(Json& scenario, const Model& model) {
  std::vector<std::string> known = keys_at(scenario, "parameters");
  // `harves` was only on its way to `harvest`, which is no product of it and `t`.
  std::erase_if(known, [&](const std::string& name) {
    return invented_.count(name) != 0 && name.size() > 1 && !greek_letter(name) &&
           !model.find_parameter(name);
  });
  for (const auto& entry : retired_) known.push_back(entry.first);
  for (const Parameter& parameter : model.parameters) {
    const std::string& name = parameter.name;
    if (!parameter.first_use) continue;
    // `xy` was no product until the line of `y` was typed.
    const bool is_made_up =
        invented_.contains(name) && number_at(scenario, "parameters." + name) == invented_[name];
    if (is_listed(name, known) && !(is_made_up && as_product(name, model, {}))) continue;
    if (lacks_dt(name, model)) return true;
    // A Greek letter is a name of its own, whatever follows it.
    const std::string letter = leading_greek_letter(name, text_at(scenario, "model"));
    if (!letter.empty() && !is_listed(letter, known)) known.push_back(letter);
    // A long word that happens to be spelled with four or more known letters is a word.
    const std::string product = as_product(name, model, known).value_or("");
    if (product.empty() || std::count(product.begin(), product.end(), '*') > 2) continue;
    if (is_made_up) erase(scenario, "parameters." + name);
    if (!letter.empty() && !retired_.contains(letter) && !has(scenario, "parameters." + letter))
      make(scenario, "parameters." + letter) =
          to_json(invented_[letter] = value_to_offer(scenario, letter));
    for (const auto& [part, retired] : retired_) {
      const bool used = ("*" + product + "*").find("*" + part + "*") != std::string::npos;
      if (used && !has(scenario, "parameters." + part))
        make(scenario, "parameters." + part) = parse_json(retired.value);
    }
    return true;
  }
  return false;
}

/// With every value made up as 1, predator and prey would stand still, and show nothing.
void ModelEditor::move_off_equilibrium(Json& scenario, const Model& model) {
  if (!is_autonomous(model)) return;
  std::vector<double> values;
  values.reserve(model.parameters.size());
  for (const Parameter& parameter : model.parameters)
    values.push_back(centre_of(parameter_named(scenario, parameter.name)));
  State start;
  for (const Variable& variable : model.variables)
    start.push_back(values[variable.initial_parameter]);
  SteadyField field(model);
  field.set_parameters(values);
  const std::vector<double>& rates = field.rates(start);
  if (!std::all_of(rates.begin(), rates.begin() + static_cast<std::ptrdiff_t>(start.size()),
                   [](double rate) { return rate == 0; }))
    return;
  const std::size_t first = model.variables[0].initial_parameter;
  const auto made_up = invented_.find(model.parameters[first].name);
  if (made_up == invented_.end() || made_up->second != values[first] || values[first] != 1) return;
  make(scenario, parameter_path(scenario, made_up->first)) = to_json(made_up->second = 0.5);
}

void ModelEditor::retire_unused(Json& scenario, const Model& model) {
  for (const std::string& key : keys_at(scenario, "parameters")) {
    const std::string name = canonical_name(key);
    if (model.find_parameter(name)) continue;
    const Json value = scenario["parameters"][key];
    const bool positive = set_positive(scenario, name, false);
    const bool untouched = invented_.count(name) != 0 && number_from(value) == invented_[name];
    invented_.erase(name);
    if (!untouched) retired_[name] = {to_text(value), positive || retired_[name].positive};
    scenario["parameters"].erase(key);
  }
}

void ModelEditor::add_missing(Json& scenario, const Model& model, bool built_in) {
  for (const Parameter& parameter : model.parameters) {
    const std::string path = parameter_path(scenario, parameter.name);
    if (has(scenario, path) || parameter.is_optional) continue;
    const BuiltInParameter* usual = find_named(kBuiltInParameters, parameter.name);
    if (const auto old = retired_.find(parameter.name); old != retired_.end()) {
      make(scenario, path) = parse_json(old->second.value);
      if (old->second.positive) set_positive(scenario, parameter.name, true);
    } else if (!built_in || usual == nullptr || !usual->defaults_to_zero) {
      invented_[parameter.name] = value_to_offer(scenario, parameter.name);
      make(scenario, path) = to_json(invented_[parameter.name]);
    }
  }
}

}  // namespace poplab::view
