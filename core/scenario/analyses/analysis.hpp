#pragma once

#include <memory>
#include <span>

#include "core/scenario/analyses/gaps.hpp"
#include "core/scenario/jobs/task.hpp"
#include "core/scenario/read/setting.hpp"
#include "core/scenario/results/result.hpp"

namespace poplab {

/// One type of analysis: reads its options, offers its work in pieces, and writes its result.
class Analysis : public Task {
 public:
  Analysis(Setting setting, std::string_view type) : setting_(std::move(setting)), type_(type) {}

  [[nodiscard]] double result_size() const final { return result_size_; }

 protected:
  [[nodiscard]] const Setting& setting() const { return setting_; }

  /// Refuses any option but these and the ones that all analyses share.
  static void allow_options(const Field& options, std::vector<std::string> keys);
  /// Says how many lists parallel to `t`, and other numbers, the result has. Refuses too many.
  void expect_lists(std::size_t lists, double others = 0);

  enum class Uses { nothing, laws, fuzzy_numbers };
  /// Warns of the uncertainty and the noise that this analysis leaves out.
  void warn_of_ignored(Uses uses, Warnings& warnings) const;

  /// The part of a list over the problem's times that is parallel to `t`.
  [[nodiscard]] Numbers over_time(std::span<const double> values) const;
  /// Adds `data_error` if there are data, from a list over the problem's times.
  void write_data_error(std::span<const double> values, AnalysisResult& result) const;

  /// Gives a result its version, its type and, after any that it has, these warnings.
  void complete(AnalysisResult& result, const Warnings& warnings) const;

 private:
  Setting setting_;
  std::string_view type_;
  double result_size_ = 0;
};

/// An analysis whose result is this struct. `Text` is as in `write_fields`.
template <typename Struct, typename Text = Json>
class AnalysisOf : public Analysis {
 public:
  using Analysis::Analysis;

  Text result() final {
    Struct answer;
    Warnings warnings = setting().warnings;
    write(answer, warnings);
    complete(answer, warnings);
    Text json = write_fields(std::move(answer));
    warn_of_unexplained_gap(json);
    return json;
  }

 protected:
  /// Fills it in and adds its warnings, from the pieces merged so far.
  virtual void write(Struct& result, Warnings& warnings) = 0;
};

results::DataError describe_error(const DataError& error);

std::unique_ptr<Task> open_solve(const Field& scenario);
std::unique_ptr<Task> open_random(const Field& scenario);
std::unique_ptr<Task> open_fuzzy(const Field& scenario);
std::unique_ptr<Task> open_stability(const Field& scenario);
std::unique_ptr<Task> open_noise(const Field& scenario);
std::unique_ptr<Task> open_passage(const Field& scenario);
std::unique_ptr<Task> open_fit(const Field& scenario);

}  // namespace poplab
