#pragma once

#include <string>
#include <vector>

#include "core/model/model.hpp"
#include "core/scenario/results/result.hpp"
#include "core/simulate/data_error.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"
#include "web/view/results/report.hpp"

namespace poplab::view {

/// What the descriptions of all analyses share.
class Reporter {
 public:
  /// `result` must outlive it. `listed_times` are its output times, in the scenario's order.
  Reporter(const Json& given_scenario, const Result& result, const Numbers& listed_times,
           const Language& given_language);

  const Json& scenario;
  const Language& language;
  Model model;
  std::string variable;  ///< The reported one.
  Report report;

  /// Ascending, whatever order the scenario listed them in.
  [[nodiscard]] const std::vector<double>& times() const { return times_; }
  /// A list of the result that is parallel to `t`, in the order of `times()`. One that the result
  /// lacks is all NaN.
  [[nodiscard]] std::vector<double> over_time(const Numbers& listed) const;
  /// Nothing changes over time, as with a plain formula.
  [[nodiscard]] bool is_timeless() const { return !changes_over_time(model); }
  [[nodiscard]] bool warns_of(std::string_view code) const {
    return result_.warning(code) != nullptr;
  }
  [[nodiscard]] bool has_parameter_of_kind(const std::string& kind) const;

  [[nodiscard]] Axis time_axis() const;
  [[nodiscard]] Axis value_axis() const;
  [[nodiscard]] Figure time_figure(const std::string& name) const;
  [[nodiscard]] Layer line(std::string label, std::vector<double> values) const;
  [[nodiscard]] Layer band(std::string label, const Numbers& lower, const Numbers& upper) const;
  void add_data(Figure& figure) const;
  /// The scenario's, in order of time.
  [[nodiscard]] Data data() const;

  /// "2060" or "50", and "2060" or "t = 50".
  [[nodiscard]] std::string time(double value, int digits = 6) const;
  [[nodiscard]] std::string moment(double value) const;
  /// "in 2060" or "at t = 50".
  [[nodiscard]] std::string when(double value, int digits = 6) const;
  /// The same for one of `times()`, after a space; nothing if time plays no part.
  [[nodiscard]] std::string when_if_timed(std::size_t index) const {
    return is_timeless() ? "" : " " + when(times_[index]);
  }
  /// With the digits to tell it from a value `difference` away.
  [[nodiscard]] std::string amount(double value, double difference = 0) const;
  /// The argument `level`: "95%".
  [[nodiscard]] Argument level() const;

  /// Adds a sentence. It may use `{name}`, the reported variable.
  void say(const std::string& key, Arguments arguments = {});
  /// Offers a number to sweeps. The groups `final` and `late` are on the scale of the variable,
  /// `error` is a percentage, and the others are times.
  void measure(const std::string& group, std::string label, double value);
  /// How far `subject`, a phrase's key, is from the data.
  void say_data_error(const std::string& subject, const std::optional<results::DataError>& error);
  /// Warns if a curve turns faster than the output times can follow.
  void check_sampling(const std::vector<double>& values);

 private:
  const Result& result_;
  std::vector<std::size_t> order_;
  std::vector<double> times_;
  bool calendar_ = false;
};

std::vector<std::string> warnings_in(const Result& result, const Language& language);

/// The reporter of one analysis, whose result is this struct.
template <typename Struct>
struct ReporterOf : Reporter {
  ReporterOf(const Json& given_scenario, const Struct& given_result, const Language& given_language)
      : Reporter(given_scenario, given_result, given_result.times(), given_language),
        result(given_result) {}

  const Struct& result;
};

/// Reads a result as its struct, and has `describe` report on it.
template <typename Struct, void (*describe)(ReporterOf<Struct>&)>
Report report_with(const Json& scenario, const Json& json, const Language& language) {
  const auto result = read_fields<Struct>(json);
  ReporterOf<Struct> reporter(scenario, result, language);
  reporter.report.warnings = warnings_in(result, language);
  describe(reporter);
  return std::move(reporter.report);
}

/// The index of the last finite value; the size if there is none.
std::size_t last_finite(const std::vector<double>& values);

}  // namespace poplab::view
