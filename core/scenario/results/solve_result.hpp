#pragma once

#include "core/scenario/results/result.hpp"

namespace poplab {
namespace results {

struct TimedValue {
  double t = kNoValue;
  double value = kNoValue;

  void fields(Fields& field) {
    field("t", t);
    field("value", value);
  }
};

/// Those of a fixed-step method, or one in `every` where they are very many.
struct Steps {
  double every = kNoValue;
  Numbers t;
  Named<Numbers> series;
  Numbers accurate;

  void fields(Fields& field) {
    field("every", every);
    field("t", t, Written::packed);
    field("series", series, Written::packed);
    field("accurate", accurate, Written::packed);
  }
};

}  // namespace results

struct SolveResult : AnalysisResult {
  Named<Numbers> series;
  Numbers accurate;
  std::optional<results::Steps> steps;
  std::optional<results::TimedValue> inflection;
  std::optional<results::TimedValue> peak;
  std::optional<double> target_time;  ///< With a target; NaN if it is not reached.

  void fields(Fields& field) {
    Result::fields(field);
    field("t", t, Written::packed);
    field("series", series, Written::packed);
    field.if_any("accurate", accurate, Written::packed);
    field.if_any("steps", steps);
    field("inflection", inflection);
    field("peak", peak);
    field.if_any("target_time", target_time);
    field.if_any("data_error", data_error);
  }
};

}  // namespace poplab
