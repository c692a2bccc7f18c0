#include "core/scenario/read/setting.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/model/built_ins.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/scenario/jobs/task.hpp"
#include "core/scenario/read/data.hpp"
#include "core/scenario/read/recent_model.hpp"

namespace poplab {
namespace {

std::vector<double> read_listed_times(const Field& at, double start) {
  std::vector<double> times = at.numbers();
  check_time_count(at, static_cast<double>(times.size()));
  const double earliest = *std::min_element(times.begin(), times.end());
  if (earliest < start) at.refuse("time-order.before-start", {{"t", earliest}, {"start", start}});
  return times;
}

std::vector<double> read_times(const Field& time, const Problem& problem) {
  const double start = problem.start;
  time.forbid_both("at", "end");
  time.forbid_both("at", "points");
  if (time["at"]) return read_listed_times(time["at"], start);
  const Range whole = {start, time["end"].number()};
  if (!(whole.width() > 0) || std::isinf(whole.width()))
    time["end"].refuse("time-order", {{"start", start}});
  const bool has_every_step = problem.model->is_discrete() && !time["points"];
  const double points = has_every_step
                            ? std::round(step_time(problem, whole.upper, time["end"]) - start) + 1
                            : (time["points"] ? time["points"].whole_number(2) : kDefaultPoints);
  check_time_count(time[has_every_step ? "end" : "points"], points);
  if (points < 2) time["end"].refuse("time-order", {{"start", start}});
  std::vector<double> times(static_cast<std::size_t>(points));
  for (std::size_t k = 0; k < times.size(); ++k) {
    // Multiplying first gives 0.3, where dividing first gives 0.30000000000000004.
    times[k] = whole.clamp(start + whole.width() * static_cast<double>(k) / (points - 1));
  }
  times.back() = whole.upper;
  return times;
}

void read_time_and_data(const Field& scenario, TimeIs time_is, Setting& setting) {
  Problem& problem = setting.problem;
  const Field time = scenario["time"];
  time.allow_keys({"start", "end", "points", "at"});
  const Data data = scenario["data"] ? read_data(scenario["data"]) : Data{};
  problem.start = time["start"].number_or(data.t.empty() ? 0 : data.t[0]);
  if (time_is == TimeIs::optional && !time["end"] && !time["at"]) {
    if (time["points"]) check_time_count(time["points"], time["points"].whole_number(2));
    problem.times = {};
  } else if (time) {
    problem.times = read_times(time, problem);
    const Field source = time[time["at"] ? "at" : "points"];
    for (double& each : problem.times) each = step_time(problem, each, source);
  } else if (problem.model->variables.empty()) {
    problem.start = std::min(problem.start, 0.0);
    problem.times = {0};
  } else {
    time.refuse("missing-key.time");
  }
  setting.output_times = problem.times.size();
  if (data.t.empty()) return;
  const auto skipped =
      std::lower_bound(data.t.begin(), data.t.end(), problem.start) - data.t.begin();
  setting.data_before_start = static_cast<std::size_t>(skipped);
  const Field source = scenario["data"];
  for (auto each = data.t.begin() + skipped; each != data.t.end(); ++each)
    problem.times.push_back(step_time(problem, *each, source));
  setting.observed.emplace(data.values.begin() + skipped, data.values.end());
}

std::size_t read_quantity(const Field& variable, const Model& model) {
  if (!variable) return 0;
  const std::vector<std::string> names = model.quantity_names();
  const auto found = std::find(names.begin(), names.end(), canonical_name(variable.text()));
  return found != names.end() ? static_cast<std::size_t>(found - names.begin())
                              : variable.choice(names);
}

void read_model(const Field& scenario, Missing missing, Setting& setting) {
  setting.whole_model = recent_model(model_text(scenario["model"]), valued_names(scenario.json()));
  const Model& model = *setting.whole_model;
  refuse_unsupported(model, supported_features(scenario.json()),
                     std::string(analysis_type(scenario.json())), "analysis.type");
  setting.warnings = model.warnings;
  const bool built_in = find_named(kBuiltIns, scenario["model"].text()) != nullptr;
  Parameters parameters = read_parameters(scenario, model, built_in, missing, setting.warnings);
  setting.parameters = std::move(parameters.values);
  setting.is_positive = std::move(parameters.is_positive);
  setting.is_unknown = std::move(parameters.is_unknown);
  std::vector<std::optional<double>> crisp;
  for (const Uncertain& value : setting.parameters) {
    setting.problem.parameters.push_back(central_value(value));
    // A fit takes a fixed parameter at its central value, whatever its uncertainty.
    const bool is_known = missing == Missing::is_refused ? std::holds_alternative<double>(value)
                                                         : !setting.is_unknown[crisp.size()];
    crisp.push_back(is_known ? std::optional(central_value(value)) : std::nullopt);
  }
  setting.problem.quantity = read_quantity(scenario["analysis"]["variable"], model);
  setting.problem.model = recent_working_model(setting.whole_model, crisp);
}

void read_circumstances(const Field& scenario, TimeIs time_is, Setting& setting) {
  read_time_and_data(scenario, time_is, setting);
  if (const Field level = scenario["analysis"]["level"]) {
    setting.level = level.number();
    if (setting.level <= 0 || setting.level >= 1) level.refuse("out-of-range.probability");
  }
  setting.is_stratonovich =
      scenario["calculus"] && scenario["calculus"].choice({"ito", "stratonovich"}) == 1;
}

void check_translatable(const Field& field) {
  if (!field) return;
  if (!field.is_object()) return void(field.text());
  for (const auto& member : field.members()) void(member.second.text());
}

}  // namespace

std::string model_text(const Field& model) {
  std::string text = model.text();
  const auto in_word = [](unsigned char c) { return std::isalpha(c) != 0 || c == '-'; };
  if (text.size() < 4 || !std::all_of(text.begin(), text.end(), in_word)) return text;
  return std::string(kBuiltIns[model.choice(names_of(kBuiltIns))].text);
}

NameSet valued_names(const Json& scenario) {
  const auto member = [](const Json& object, const char* key) -> const Json& {
    static const Json nothing;
    return object.contains(key) ? object[key] : nothing;
  };
  NameSet names;
  const auto add = [&](const Json& name) {
    if (name.is_string()) names.insert(canonical_name(name.get_ref<const std::string&>()));
  };
  if (const Json& parameters = member(scenario, "parameters"); parameters.is_object()) {
    for (auto item = parameters.begin(); item != parameters.end(); ++item)
      names.insert(canonical_name(item.key()));
  }
  for (const Json& name : member(member(scenario, "analysis"), "free")) add(name);
  add(member(member(scenario, "sweep"), "over"));
  return names;
}

double step_time(const Problem& problem, double time, const Field& field) {
  if (!problem.model->is_discrete()) return time;
  const double nearest = problem.start + std::round(time - problem.start);
  if (!(std::abs(time - nearest) <= 1e-9 + 1e-15 * std::abs(time))) {
    throw Refusal("time-between-steps",
                  {{"path", field.path()}, {"t", time}, {"start", problem.start}});
  }
  return nearest;
}

Setting read_setting(const Field& scenario, TimeIs time_is) {
  Setting setting;
  read_model(scenario, Missing::is_refused, setting);
  read_circumstances(scenario, time_is, setting);
  return setting;
}

Setting read_fit_setting(const Field& scenario, Missing missing) {
  Setting setting;
  read_model(scenario, missing, setting);
  read_circumstances(scenario, TimeIs::optional, setting);
  setting.data_before_start = 0;
  return setting;
}

Setting read_setting_without_model(const Field& scenario) {
  Setting setting;
  setting.problem.model = setting.whole_model = std::make_shared<Model>();
  read_circumstances(scenario, TimeIs::optional, setting);
  setting.data_before_start = 0;
  return setting;
}

void check_presentation(const Field& scenario) {
  const Field view = scenario["view"];
  view.allow_keys({"figure", "labels", "sliders", "estimates", "moment", "panels"});
  view["labels"].allow_keys({"t", "y"});
  for (const Field& text :
       {scenario["title"], scenario["notes"], view["labels"]["t"], view["labels"]["y"]}) {
    check_translatable(text);
  }
  if (scenario["$schema"]) void(scenario["$schema"].text());
  if (view["figure"]) void(view["figure"].text());
  if (view["moment"]) void(view["moment"].number());
  for (const Field& panel : view["panels"] ? view["panels"].items() : std::vector<Field>()) {
    panel.allow_keys({"scale", "toggled", "x", "y"});
    if (panel["scale"]) void(panel["scale"].choice({"linear", "log"}));
    for (const char* key : {"toggled", "x", "y"}) {
      if (panel[key]) void(panel[key].numbers());
    }
  }
  for (const Field& name : view["estimates"] ? view["estimates"].items() : std::vector<Field>()) {
    void(name.text());
  }
  for (const auto& [name, slider] : view["sliders"].members()) {
    if (std::isinf(slider.range().width())) slider.refuse("wrong-type.range");
  }
}

}  // namespace poplab
