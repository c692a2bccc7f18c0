#pragma once

#include "core/scenario/results/law_result.hpp"

namespace poplab {
namespace results {

struct RandomInput {
  double mean = kNoValue;
  double sd = kNoValue;
  double entropy = kNoValue;

  void fields(Fields& field) {
    field("mean", mean);
    field("sd", sd);
    field("entropy", entropy);
  }
};

}  // namespace results

struct RandomResult : LawsResult {
  Numbers simplified;  ///< The solution at the mean inputs.
  Named<results::RandomInput> inputs;

  void fields(Fields& field) {
    Result::fields(field);
    field("t", t, Written::packed);
    field("simplified", simplified, Written::packed);
    field("inputs", inputs);
    field("exact", exact);
    field("monte_carlo", monte_carlo);
    field.if_any("data_error", data_error);
  }
};

}  // namespace poplab
