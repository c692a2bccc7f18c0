#pragma once

#include <span>
#include <vector>

namespace poplab {

/// Observations, in ascending order of time.
struct Data {
  std::vector<double> t;
  std::vector<double> values;
};

/// NaN where the model has no value at a datum, or no datum counts.
struct DataError {
  double mean_relative = 0;  ///< Of |model - data| / |data|, over the data that are not 0.
  double max_relative = 0;
  double rss = 0;
};

DataError data_error(std::span<const double> model, std::span<const double> data);

}  // namespace poplab
