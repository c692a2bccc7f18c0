#pragma once

#include "core/scenario/results/result.hpp"

namespace poplab {
namespace results {

struct Sweep {
  std::string over;
  std::vector<const Json*> values;

  void fields(Fields& field) {
    field("over", over);
    field("values", values);
  }
};

}  // namespace results

/// It points into the JSON that it was read from. Any other result reads as one with no `sweep`.
struct SweepResult : Result {
  std::optional<poplab::results::Sweep> sweep;
  /// Those so far. Each is the analysis's own result, or `{"refused": message}`.
  std::vector<const Json*> results;
  /// Parallel to `results`, if any is refused.
  std::vector<std::optional<ReportedMessage>> refusals;

  void fields(Fields& field) {
    Result::fields(field);
    field("sweep", sweep);
    field("results", results);
    field.if_any("refusals", refusals);
  }

  /// Why a value has no result, or null if it has one.
  [[nodiscard]] const ReportedMessage* refusal(std::size_t index) const {
    return index < refusals.size() && refusals[index] ? &*refusals[index] : nullptr;
  }
};

}  // namespace poplab
