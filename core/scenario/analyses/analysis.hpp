#pragma once

#include <memory>
#include <span>

#include "core/scenario/jobs/task.hpp"
#include "core/scenario/read/setting.hpp"

namespace poplab {

/// One type of analysis: reads its options, offers its work in pieces, and writes its result.
class Analysis : public Task {
 public:
  Analysis(Setting setting, std::string_view type) : setting_(std::move(setting)), type_(type) {}

  Json result() final;
  [[nodiscard]] double result_size() const final { return result_size_; }

 protected:
  /// Adds its keys and warnings, from the pieces merged so far.
  virtual void write(Json& result, Warnings& warnings) = 0;

  [[nodiscard]] const Setting& setting() const { return setting_; }

  /// Refuses any option but these and the ones that all analyses share.
  static void allow_options(const Field& options, std::vector<std::string> keys);
  /// Says how many lists parallel to `t`, and other numbers, the result has. Refuses too many.
  void expect_lists(std::size_t lists, double others = 0);

  enum class Uses { nothing, laws, fuzzy_numbers };
  /// Warns of the uncertainty and the noise that this analysis leaves out.
  void warn_of_ignored(Uses uses, Warnings& warnings) const;

  /// The part of a list over the problem's times that is parallel to `t`.
  [[nodiscard]] Json over_time(std::span<const double> values) const;
  /// Adds `data_error` if there are data, from a list over the problem's times.
  void write_data_error(std::span<const double> values, Json& result) const;

 private:
  Setting setting_;
  std::string_view type_;
  double result_size_ = 0;
};

Json to_json(const DataError& error);

std::unique_ptr<Task> open_solve(const Field& scenario);
std::unique_ptr<Task> open_random(const Field& scenario);
std::unique_ptr<Task> open_fuzzy(const Field& scenario);
std::unique_ptr<Task> open_stability(const Field& scenario);
std::unique_ptr<Task> open_noise(const Field& scenario);
std::unique_ptr<Task> open_passage(const Field& scenario);
std::unique_ptr<Task> open_fit(const Field& scenario);

}  // namespace poplab
