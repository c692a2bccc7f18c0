#pragma once

#include <cstddef>

#include "core/analyses/fit/transition.hpp"

namespace poplab {

/// The transition density of a population that may come near 0 within the gap, as a few animals
/// under demographic noise do. There the drift of Lamperti's coordinate is singular, and short
/// normal steps converge too slowly. This solves the forward equation, on a grid that is even in
/// the square root of the size. A population that reaches 0 stays there unless its rate lifts it.
class EdgeTransition {
 public:
  EdgeTransition(const Model& model, bool is_stratonovich);
  EdgeTransition(const EdgeTransition&) = delete;
  EdgeTransition& operator=(const EdgeTransition&) = delete;

  void set_parameters(const ParameterValues& values) { machine_.set_parameters(values); }
  /// On a grid from 0 to `greatest`. The error falls as the square of 1 / `fineness`.
  double log_density(const Gap& gap, double greatest, std::size_t fineness);

 private:
  void find_jump_rates(double time);
  void step_implicitly(double length);

  Program program_;  ///< Itô's drift, and the variance rate.
  Machine<1> machine_;
  bool varies_in_time_;
  std::vector<double> sizes_;
  std::vector<double> up_;
  std::vector<double> down_;
  std::vector<double> masses_;
  std::vector<double> scratch_;
};

}  // namespace poplab
