// Results as structs, which the analyses fill and the view reads. The manual's page on each
// analysis says what the keys mean. Lists run parallel to `t` unless they have an axis of their
// own.
#pragma once

#include "core/scenario/json/reported_message.hpp"

namespace poplab {
namespace results {

struct DataError {
  double mean_relative = kNoValue;
  double max_relative = kNoValue;
  double rss = kNoValue;

  void fields(Fields& field) {
    field("mean_relative", mean_relative);
    field("max_relative", max_relative);
    field("rss", rss);
  }
};

}  // namespace results

/// What every result begins with.
struct Result {
  double version = kNoValue;
  std::string analysis;
  std::vector<ReportedMessage> warnings;

  void fields(Fields& field) {
    field("version", version);
    field("analysis", analysis);
    field("warnings", warnings);
  }

  void warn(const Warnings& more);
  /// The first with this code, or null.
  [[nodiscard]] const ReportedMessage* warning(std::string_view code) const;
};

/// The result of one analysis. Each lists these two among its own fields, where it has them.
struct AnalysisResult : Result {
  Numbers t;
  std::optional<results::DataError> data_error;

  /// The output times, in the scenario's order.
  [[nodiscard]] const Numbers& times() const { return t; }
};

}  // namespace poplab
