#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "core/model/machine/machine.hpp"
#include "core/simulate/solution.hpp"

namespace poplab {

/// A model's lags and histories, compiled.
struct PastPrograms {
  explicit PastPrograms(const Model& source);

  const Model& model;
  Program lags;       ///< For each delay: its lag if that is constant, else the time looked up.
  Program histories;  ///< For each variable: its history, or its initial value.
};

/// The ages at which one step asks for the past, ascending.
using StageAges = std::array<double, 5>;

/// Answers `x(t - lag)`, from the history or from a solution that may still be growing.
class Past {
 public:
  explicit Past(const PastPrograms& programs);

  /// Empties `solution` and gives it its parameters and initial values.
  void begin(Solution& solution, std::span<const double> parameters, TimeSpan span);
  /// Turns to a solution that has begun.
  void attach(const Solution& solution);

  [[nodiscard]] std::size_t size() const { return terms_.size(); }
  [[nodiscard]] std::size_t variable(std::size_t delay) const { return terms_[delay].variable; }
  [[nodiscard]] std::optional<double> constant_lag(std::size_t delay) const {
    return terms_[delay].lag;
  }

  /// The age that a delay looks up at `age`. It is `age` itself where the lag is only rounding.
  double source_age(std::size_t delay, double age, const Solution& solution) {
    const std::optional<double>& lag = terms_[delay].lag;
    return lag ? age - *lag : varying_source_age(delay, age, solution.span.start);
  }

  double value(std::size_t delay, double source, const Solution& solution) {
    Lookup& term = terms_[delay];
    if (source >= 0) return solution.value(term.variable, source, term.cursor);
    if (term.constant_history) return *term.constant_history;
    return histories_.value_at(solution.span.start + source, term.variable);
  }

  /// One delay's values for a whole step, `stride` apart. It declines unless the lag is constant
  /// and none of them is later than `latest`.
  [[gnu::always_inline]] bool values(std::size_t delay, const StageAges& ages, double latest,
                                     const Solution& solution, double* results,
                                     std::size_t stride) {
    Lookup& term = terms_[delay];
    const double lag = term.lag.value_or(0);
    if (!(lag > 0) || ages.back() - lag > latest) return false;
    // Usually they fall in the step that the last ones ended in, or one of the next three.
    const std::size_t first = term.cursor;
    const std::size_t steps = solution.step_count();
    if (first >= steps || solution.is_logarithmic(term.variable))
      return far_values(delay, ages, solution, results, stride), true;
    const double* const knots = &solution.knots[first];
    const auto start_of = [&](std::size_t k) {
      if (first + k >= steps) return kInfinity;
      return knots[k];
    };
    const std::array starts = {start_of(1), start_of(2), start_of(3), start_of(4)};
    if (ages.front() - lag < knots[0] || ages.back() - lag >= starts[3])
      return far_values(delay, ages, solution, results, stride), true;
    const std::size_t count = solution.initial.size();
    const Quartic* const pieces = &solution.pieces[first * count + term.variable];
    std::size_t passed = 0;
    for (std::size_t k = 0; k < ages.size(); ++k) {
      const double source = ages[k] - lag;
      passed = 0;
      // Counted without branches, which could not be predicted here.
      for (std::size_t next = 0; next < 3; ++next) passed += source >= starts[next] ? 1 : 0;
      const double fraction = (source - knots[passed]) / (knots[passed + 1] - knots[passed]);
      results[k * stride] = value_of(pieces[passed * count], fraction);
    }
    term.cursor = first + passed;
    return true;
  }

 private:
  struct Lookup {
    std::size_t variable = 0;
    std::optional<double> lag = {};
    std::optional<double> constant_history = {};
    std::size_t cursor = 0;
  };

  void far_values(std::size_t delay, const StageAges& ages, const Solution& solution,
                  double* results, std::size_t stride);
  double varying_source_age(std::size_t delay, double age, double start);

  const Model* model_;
  Machine<1> lags_;
  Machine<1> histories_;
  std::vector<Lookup> terms_;
};

/// Times closer than this to `age` cannot be told from it.
inline double time_resolution(double age, TimeSpan span) {
  return 16 * std::numeric_limits<double>::epsilon() *
         std::max({std::abs(age), std::abs(span.start + age), 1e-12 * span.length()});
}

}  // namespace poplab
