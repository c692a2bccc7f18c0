#include "core/scenario/jobs/sweep.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/scenario/read/limits.hpp"
#include "core/scenario/read/setting.hpp"
#include "core/scenario/results/sweep_result.hpp"

namespace poplab {
namespace {

void check_count(const Field& field, double count) {
  if (count > kMostSweepValues) field.refuse("limit.sweep", {{"limit", kMostSweepValues}});
}

Json read_values(const Field& sweep) {
  for (const char* key : {"from", "to", "points", "scale"}) sweep.forbid_both("values", key);
  if (sweep["values"] || !(sweep["from"] || sweep["to"])) {
    const Field values = sweep["values"];
    check_count(values, static_cast<double>(values.json().size()));
    if (values.items().empty()) values.refuse("empty-list");
    return values.json();
  }
  const bool logarithmic = sweep["scale"] && sweep["scale"].choice({"linear", "log"}) == 1;
  const double from = logarithmic ? sweep["from"].positive_number() : sweep["from"].number();
  const double to = logarithmic ? sweep["to"].positive_number() : sweep["to"].number();
  const double points = sweep["points"].whole_number(2);
  check_count(sweep["points"], points);
  std::vector<double> values(static_cast<std::size_t>(points));
  for (std::size_t k = 0; k < values.size(); ++k) {
    const auto steps = static_cast<double>(k);
    values[k] = logarithmic ? from * std::pow(to / from, steps / (points - 1))
                            : from + (to - from) * steps / (points - 1);
  }
  values.back() = to;
  return to_json(values);
}

/// None for a model that cannot be read: its own run gives the message.
std::vector<std::string> parameters_of(const Json& model, const Json& scenario) {
  try {
    return names_of(parse_model(model_text(Field(model)), valued_names(scenario)).parameters);
  } catch (const Refusal&) {
    return {};
  }
}

bool lists(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), canonical_name(name)) != names.end();
}

/// Every result has at least a number for each of these.
double listed_times(const Field& time) {
  if (time["at"]) return static_cast<double>(time["at"].json().size());
  const double points = time["points"].number_or(0);
  return points <= kMostTimes ? points : 0;  // more has a refusal of its own
}

/// It is copied for each value, so it should not carry what has no part in the result.
Json without_presentation(const Json& scenario) {
  Json bare = Json::object();
  for (const auto& [key, value] : scenario.get_ref<const Json::object_t&>()) {
    if (key != "title" && key != "notes" && key != "view") bare[key] = value;
  }
  return bare;
}

class Sweep final : public Task, Divisible {
 public:
  explicit Sweep(const Json& scenario)
      : scenario_(without_presentation(scenario)), plan_(scenario_) {
    const auto count = static_cast<double>(piece_count());
    check_result_size(count * listed_times(Field(scenario_)["time"]));
    // Unless the model changes, the first value that can be read stands for the size of them all.
    const bool are_alike = plan_.over() != "model";
    for (std::size_t i = 0; i < piece_count() && !(are_alike && size_ > 0); ++i) {
      size_ += size_of(i, are_alike) * (are_alike ? count : 1);
      check_result_size(size_);
    }
    if (size_ == 0) refuse_as_first();
  }

  Divisible* work() override { return this; }
  [[nodiscard]] double result_size() const override { return size_; }

  Json result() override {
    if (refused_count_ == piece_count()) refuse_as_first();
    SweepResult result;
    result.version = kFormatVersion;
    result.analysis = analysis_type(scenario_);
    results::Sweep& sweep = result.sweep.emplace(results::Sweep{plan_.over(), {}});
    for (const Json& value : plan_.values()) sweep.values.push_back(&value);
    for (const Json& each : results_) result.results.push_back(&each);
    if (refused_count_ > 0) result.refusals = refusals_;
    return write_fields(std::move(result));
  }

  [[nodiscard]] std::size_t piece_count() const override { return plan_.values().size(); }

  Packet compute(std::size_t piece, std::span<const double> /*briefing*/) override {
    try {
      return to_packet(answer(piece));
    } catch (const Refusal& refusal) {
      return to_packet({{"refused", to_json(refusal.message())}});
    }
  }

  void merge(std::size_t /*piece*/, std::span<const double> result) override {
    Json& merged = results_.emplace_back(from_packet(result));
    std::optional<ReportedMessage>& refusal = refusals_.emplace_back();
    if (!merged.contains("refused")) return;
    refusal = read_fields<ReportedMessage>(merged["refused"]);
    merged["refused"] = refusal->message;
    ++refused_count_;
  }

 private:
  [[nodiscard]] Json answer(std::size_t index) const {
    const std::unique_ptr<Task> task = open_task(plan_.scenario_for(index));
    task->share_room(piece_count());
    if (Divisible* pieces = task->work()) pieces->run_here();
    return task->result();
  }

  /// 0 for a value that is refused, unless a limit refuses them all.
  [[nodiscard]] double size_of(std::size_t index, bool are_alike) const {
    try {
      return open_task(plan_.scenario_for(index))->result_size();
    } catch (const Refusal& refusal) {
      const Message& why = refusal.message();
      if (are_alike && why.code() == "limit" && why.wording_case() != "fuzzy-inputs") throw;
      return 0;
    }
  }

  /// Raises the first value's refusal again, with its code and its place.
  void refuse_as_first() const { void(answer(0)); }

  Json scenario_;
  SweepPlan plan_;
  double size_ = 0;
  Json::array_t results_;
  /// With their codes, so that they can be translated.
  std::vector<std::optional<ReportedMessage>> refusals_;
  std::size_t refused_count_ = 0;
};

}  // namespace

SweepPlan::SweepPlan(const Json& scenario) : scenario_(scenario) {
  const Field sweep = Field(scenario)["sweep"];
  sweep.allow_keys({"over", "values", "from", "to", "points", "scale"});
  over_ = sweep["over"].text();
  values_ = std::make_shared<Json>(read_values(sweep));
  if (over_ == "calculus") return;
  for (const Json& model :
       over_ == "model" ? *values_ : Json::array({Field(scenario)["model"].json()})) {
    for (const std::string& name : parameters_of(model, scenario)) {
      if (!lists(used_by_any_, name)) used_by_any_.push_back(name);
    }
  }
  if (over_ == "model" || over_ == "method" || used_by_any_.empty() || lists(used_by_any_, over_))
    return;
  std::vector<std::string> choices = used_by_any_;
  choices.insert(choices.end(), {"model", "calculus", "method"});
  void(sweep["over"].choice(choices));
}

Json SweepPlan::scenario_for(std::size_t index) const {
  Json single = Json::object();
  for (const auto& [key, value] : scenario_.get_ref<const Json::object_t&>()) {
    if (key != "sweep") single[key] = value;
  }
  if (over_ == "model" || over_ == "calculus") {
    single[over_] = values()[index];
    if (over_ == "model") drop_others_parameters(single);
    return single;
  }
  if (over_ == "method" && !lists(used_by_any_, over_)) {
    void(Field(scenario_)["analysis"].members());  // refuses what is no object
    single["analysis"]["method"] = values()[index];
    return single;
  }
  std::string key = over_;
  for (const auto& member : Field(scenario_)["parameters"].members()) {
    if (canonical_name(member.first) == canonical_name(over_)) key = member.first;
  }
  single["parameters"][key] = values()[index];
  return single;
}

/// A parameter that no model uses stays, to be refused.
void SweepPlan::drop_others_parameters(Json& single) const {
  const std::vector<std::string> own = parameters_of(single["model"], scenario_);
  const auto is_others = [&](const std::string& name) {
    return lists(used_by_any_, name) && !lists(own, name);
  };
  const Field root(scenario_);
  for (const auto& member : root["parameters"].members()) {
    if (is_others(member.first)) single["parameters"].erase(member.first);
  }
  const auto without_others = [&](const Field& names) {
    Json kept = Json::array();
    for (const Field& name : names.items()) {
      if (!is_others(name.text())) kept.push_back(name.text());
    }
    return kept;
  };
  if (const Field names = root["positive"]) single["positive"] = without_others(names);
  if (const Field names = root["analysis"]["free"])
    single["analysis"]["free"] = without_others(names);
}

std::unique_ptr<Task> open_sweep(const Json& scenario) { return std::make_unique<Sweep>(scenario); }

}  // namespace poplab
