#include "tests/support/answer.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/scenario/job.hpp"
#include "web/view/json_access.hpp"

namespace poplab::test {

std::string with_quotes(std::string text) {
  std::replace(text.begin(), text.end(), '`', '"');
  return text;
}

std::string number(double value) { return format_number(value, 17); }

std::string Scenario::text() const {
  std::string rest = ", `parameters`: {" + parameters + "}, `analysis`: {" + analysis + "}";
  if (!time.empty()) rest += ", `time`: {" + time + "}";
  if (!more.empty()) rest += ", " + more;
  return "{\"model\": " + to_text(Json(model)) + with_quotes(rest) + "}";
}

Answer::Answer(const Scenario& scenario) : Answer(from_text(run_scenario(scenario.text()))) {}

Answer Answer::from_text(const std::string& json) {
  Answer answer;
  answer.json_ = std::make_shared<Json>(parse_result(json));
  return answer;
}

bool Answer::has(const std::string& path) const {
  return !perhaps_at(*json_, path, Format::result).is_null();
}

double Answer::number(const std::string& path) const {
  const Json& value = written_at(*json_, path);
  const double read = number_from(value);
  if (std::isnan(read) && !value.is_null()) throw Mistyped(path + " is not a number");
  return read;
}

std::vector<double> Answer::list(const std::string& path) const {
  if (!written_at(*json_, path).is_array()) throw Mistyped(path + " is not a list");
  return view::numbers_at(*json_, path);
}

std::string Answer::text(const std::string& path) const {
  const Json& value = written_at(*json_, path);
  if (!value.is_string() && !value.is_null()) throw Mistyped(path + " is not text");
  return view::text_at(*json_, path);
}

std::string Answer::json(const std::string& path) const {
  return to_text(written_at(*json_, path));
}

std::string Answer::keys(const std::string& path) const {
  if (!written_at(*json_, path).is_object()) throw Mistyped(path + " is not an object");
  return join(view::keys_at(*json_, path), " ");
}

std::string Answer::warnings() const {
  std::vector<std::string> codes;
  for (const Json& warning : written_at(*json_, "warnings"))
    codes.push_back(view::text_at(warning, "code"));
  return join(codes, " ");
}

bool Answer::warns(const std::string& code) const {
  require_message_code(code);
  return (" " + warnings() + " ").find(" " + code + " ") != std::string::npos;
}

bool Answer::says(const std::string& words, const std::string& path) const {
  require_message_words(words);
  return json(path).find(words) != std::string::npos;
}

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
    return "accepted";
  } catch (const Refusal& refusal) {
    return std::string(refusal.message().code()) + ": " + refusal.what();
  }
}

std::string refusal_of(const Scenario& scenario) {
  return refusal_of([&] { run_scenario(scenario.text()); });
}

void check_curve(const Answer& answer, const std::string& path,
                 const std::function<double(double)>& exact, double relative, double absolute) {
  const std::vector<double> times = answer.list("t");
  const std::vector<double> values = answer.list(path);
  REQUIRE(!times.empty());
  REQUIRE(values.size() == times.size());
  for (std::size_t k = 0; k < times.size(); ++k) {
    const double wanted = exact(times[k]);
    INFO(path, " at t = ", times[k], " is ", number(values[k]), ", not ", number(wanted));
    CHECK(std::abs(values[k] - wanted) <= absolute + relative * std::abs(wanted));
  }
}

double delayed_malthus(double r, double tau, double t) {
  double sum = 0;
  for (int k = 0; t - (k - 1) * tau > 0; ++k)
    sum += std::pow(r * (t - (k - 1) * tau), k) / std::tgamma(k + 1);
  return sum;
}

}  // namespace poplab::test
