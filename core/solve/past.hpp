#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "core/model/machine.hpp"
#include "core/solve/solution.hpp"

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

  /// One delay's values for a whole step, `stride` apart. It declines unless the lag is constant and
  /// they all lie in a constant history, or all in the solution and no later than `latest`.
  bool values(std::size_t delay, const StageAges& ages, double latest, const Solution& solution,
              double* results, std::size_t stride) {
    Lookup& term = terms_[delay];
    const double lag = term.lag.value_or(0);
    if (!(lag > 0) || ages.back() - lag > latest) return false;
    if (ages.back() < lag && term.constant_history) {
      for (std::size_t k = 0; k < ages.size(); ++k) results[k * stride] = *term.constant_history;
      return true;
    }
    if (ages.front() < lag || solution.pieces.empty()) return false;
    const double* const knots = solution.knots.data();
    const Quartic* const pieces = &solution.pieces[term.variable];
    const std::size_t count = solution.initial.size();
    const double last_start = knots[solution.step_count() - 1];
    std::size_t step = std::min(term.cursor, solution.step_count() - 1);
    while (knots[step] > ages.front() - lag) --step;
    for (std::size_t k = 0; k < ages.size(); ++k) {
      const double source = ages[k] - lag;
      if (source >= last_start) {
        step = solution.step_count() - 1;
      } else {
        step += source >= knots[step + 1] ? 1 : 0;  // the usual move, without a branch
        while (source >= knots[step + 1]) ++step;
      }
      const double fraction = (source - knots[step]) / (knots[step + 1] - knots[step]);
      results[k * stride] = value_of(pieces[step * count], fraction);
    }
    term.cursor = step;
    if (!solution.is_logarithmic(term.variable)) return true;
    for (std::size_t k = 0; k < ages.size(); ++k)
      results[k * stride] = solution.initial[term.variable] * std::exp(results[k * stride]);
    return true;
  }

 private:
  struct Lookup {
    std::size_t variable = 0;
    std::optional<double> lag = {};
    std::optional<double> constant_history = {};
    std::size_t cursor = 0;
  };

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
