#include "core/simulate/data_error.hpp"

#include <algorithm>
#include <cmath>

namespace poplab {

DataError data_error(std::span<const double> model, std::span<const double> data) {
  DataError error;
  double counted = 0;
  for (std::size_t i = 0; i < data.size(); ++i) {
    const double residual = model[i] - data[i];
    error.rss += residual * residual;
    if (data[i] == 0) continue;
    const double relative = std::abs(residual / data[i]);
    error.mean_relative += relative;
    error.max_relative = std::max(error.max_relative, relative);
    ++counted;
  }
  error.mean_relative /= counted;
  if (std::isnan(error.mean_relative)) error.max_relative = error.mean_relative;
  if (data.empty()) error.rss = error.mean_relative;
  return error;
}

}  // namespace poplab
