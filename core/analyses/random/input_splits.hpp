#pragma once

#include <vector>

#include "core/analyses/random/input_response.hpp"

namespace poplab {

/// The values of the one random input at which the model switches, or has a narrow peak. A rule
/// that samples the input could step over all that lies between two of them.
struct InputSplits {
  std::vector<double> scores;  ///< Normal scores, ascending.
  bool is_complete = true;
};

InputSplits find_splits(const Problem& problem, InputResponse& response);

}  // namespace poplab
