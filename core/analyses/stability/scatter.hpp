#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "core/model/model.hpp"
#include "core/numerics/random_stream.hpp"

namespace poplab {

/// Sizes spread over decades around each variable's start, so that now one term of a rate is the
/// greatest and now another. They are the same on every run.
class Scatter {
 public:
  Scatter(const Model& model, std::span<const double> parameters) {
    double greatest = 0;
    for (const Variable& variable : model.variables) {
      sizes_.push_back(std::abs(parameters[variable.initial_parameter]));
      greatest = std::max(greatest, sizes_.back());
    }
    for (double& size : sizes_) size = size > 0 ? size : (greatest > 0 ? greatest : 1);
  }

  double share() { return stream_.uniform(draws_++); }
  double around(std::size_t variable, double decades) {
    return sizes_[variable] * std::pow(10, decades * (2 * share() - 1));
  }

 private:
  std::vector<double> sizes_;
  RandomStream stream_{1, "scatter"};
  std::uint32_t draws_ = 0;
};

}  // namespace poplab
