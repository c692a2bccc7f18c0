#include "core/simulate/ode/radau.hpp"

#include "core/numerics/linear_algebra.hpp"

namespace poplab {
namespace {

constexpr std::size_t kDegree = 4;
constexpr std::array<double, kDegree> kRadauNodes = {0.08858795951270394, 0.40946686444073471,
                                                     0.78765946176084706, 1};
constexpr int kMostIterations = 10;
constexpr int kProbation = 200;
/// The share of a step over which one lobe of the defect builds up an error.
constexpr double kLobe = 0.2;

/// The unknowns are the polynomials' coefficients. Everything is measured in each variable's
/// error scale, so that pivoting and convergence do not depend on units.
class Radau {
 public:
  explicit Radau(Integrator& integrator)
      : integrator_(integrator),
        count_(integrator.variable_count()),
        rates_(integrator.dynamics().rates()),
        jacobian_(integrator.dynamics().jacobian()),
        scales_(count_) {
    rates_.set_parameters(integrator.trajectory().parameters);
    jacobian_.set_parameters(integrator.trajectory().parameters);
  }

  void attempt_step() {
    std::span<Trial> trial = integrator_.trial();
    for (std::size_t i = 0; i < trial.size(); ++i) {
      trial[i] = {.piece = {integrator_.now(i).value}, .end_value = integrator_.now(i).value};
    }
    if (!integrator_.knows_slopes()) {
      evaluate(rates_, 0);
      integrator_.take_slopes(rates_);
      if (!integrator_.is_running()) return;
    }
    if (!solve_collocation()) return integrator_.give_up_step();
    estimate_error();
    integrator_.judge();
  }

 private:
  void evaluate(Machine<1>& machine, double fraction) {
    for (std::size_t i = 0; i < count_; ++i) {
      *machine.variable(i) = value_of(integrator_.trial()[i].piece, fraction);
    }
    integrator_.load_time_and_past(machine, fraction);
    machine.run();
    integrator_.count_evaluations(1);
  }

  /// With lags from the state, also how each variable moves each past value by moving its look-up.
  void evaluate_jacobian(double fraction) {
    evaluate(jacobian_, fraction);
    if (!integrator_.has_state_lags()) return;
    const std::size_t delays = integrator_.delay_count();
    lookup_slopes_.resize(count_ * delays);
    for (std::size_t k = 0; k < count_; ++k) {
      for (std::size_t i = 0; i < count_; ++i) *rates_.variable(i) = *jacobian_.variable(i);
      const double nudge = std::max(scales_[k], 1e-8 * std::abs(*rates_.variable(k)));
      *rates_.variable(k) += nudge;
      integrator_.load_time_and_past(rates_, fraction);
      for (std::size_t j = 0; j < delays; ++j)
        lookup_slopes_[k * delays + j] = (*rates_.past(j) - *jacobian_.past(j)) / nudge;
    }
  }

  /// The step times the rate, less the polynomial's slope.
  Vector defect(double fraction) {
    evaluate(rates_, fraction);
    Vector result(count_);
    for (std::size_t i = 0; i < count_; ++i) {
      const double slope = value_of(derivative_of(integrator_.trial()[i].piece), fraction);
      result[i] = (integrator_.step() * *rates_.output(i) - slope) / scales_[i];
    }
    return result;
  }

  /// The step times the derivative of the rates at `fraction` by the coefficients of x^power,
  /// column by column. The Jacobian must have been evaluated there.
  Vector response(double fraction, std::size_t power) {
    Vector result(count_ * count_);
    const auto add_column = [&](std::size_t input, std::size_t variable, double where,
                                double chain) {
      const double weight =
          chain * integrator_.step() * std::pow(where, static_cast<double>(power));
      for (std::size_t i = 0; i < count_; ++i) {
        const double entry = *jacobian_.output(input * count_ + i);
        if (std::isfinite(entry))
          result[variable * count_ + i] += weight * entry * (scales_[variable] / scales_[i]);
      }
    };
    for (std::size_t k = 0; k < count_; ++k) add_column(k, k, fraction, 1);
    for (std::size_t j = 0; j < integrator_.delay_count(); ++j) {
      const std::size_t variable = integrator_.delayed_variable(j);
      // The program takes past values as they are, while the polynomial may hold their logarithm.
      const double chain =
          integrator_.trajectory().is_logarithmic(variable) ? *jacobian_.past(j) : 1;
      add_column(count_ + j, variable, integrator_.lookup_fraction(j), chain);
      for (std::size_t k = 0; !lookup_slopes_.empty() && k < count_; ++k)
        add_column(count_ + j, k, fraction, lookup_slopes_[k * integrator_.delay_count() + j]);
    }
    return result;
  }

  /// Its rows are each variable's nodes and its columns each variable's powers, so that variables
  /// that are linked only to their neighbours make a band.
  void factor_newton_matrix() {
    const std::size_t size = kDegree * count_;
    Vector matrix(size * size);
    for (std::size_t node = 0; node < kDegree; ++node) {
      const double fraction = kRadauNodes[node];
      evaluate_jacobian(fraction);
      for (std::size_t power = 1; power <= kDegree; ++power) {
        const Vector block = response(fraction, power);
        const double slope =
            static_cast<double>(power) * std::pow(fraction, static_cast<double>(power - 1));
        for (std::size_t j = 0; j < count_; ++j) {
          double* column = &matrix[(j * kDegree + power - 1) * size];
          for (std::size_t i = 0; i < count_; ++i) {
            column[i * kDegree + node] = (i == j ? slope : 0) - block[j * count_ + i];
          }
        }
      }
    }
    factors_.compute(matrix, size);
  }

  void update_scales() {
    for (std::size_t i = 0; i < count_; ++i) {
      const double reach = integrator_.now(i).value + integrator_.step() * integrator_.now(i).slope;
      scales_[i] = std::max(integrator_.error_scale(i, reach), 1e-150);
    }
  }

  /// Adds a Newton correction to the trial. Returns its size, in error scales.
  double correct(const Vector& correction) {
    double size = 0;
    for (std::size_t i = 0; i < count_; ++i) {
      Trial& trial = integrator_.trial()[i];
      Quartic change = {};
      for (std::size_t power = 1; power <= kDegree; ++power) {
        change[power] = scales_[i] * correction[i * kDegree + power - 1];
        trial.piece[power] += change[power];
      }
      trial.end_value = value_of(trial.piece, 1);
      trial.error_scale = integrator_.error_scale(i, trial.end_value);
      for (const double node : kRadauNodes) {
        const double ratio = std::abs(value_of(change, node)) / trial.error_scale;
        if (!(ratio <= size)) size = ratio;
      }
    }
    return size;
  }

  bool solve_collocation() {
    update_scales();
    integrator_.publish_trial();
    double previous = kInfinity;
    Vector defects(kDegree * count_);
    for (int iteration = 0; iteration < kMostIterations; ++iteration) {
      // The first matrix comes from a flat guess; one more, once the shape is known, usually
      // serves.
      if (iteration % 3 == 0) factor_newton_matrix();
      for (std::size_t node = 0; node < kDegree; ++node) {
        const Vector at_node = defect(kRadauNodes[node]);
        for (std::size_t i = 0; i < count_; ++i) defects[i * kDegree + node] = at_node[i];
      }
      factors_.solve(defects);
      const double size = correct(defects);
      integrator_.publish_trial();
      if (size <= 0.01) return true;
      // No longer improving: at the level of rounding, or lost. The error estimate tells which.
      if (!(size < previous)) return iteration > 1 && size < 1e3;
      previous = size;
    }
    return false;
  }

  /// From the defect between the nodes, damped as the equation would damp it. Unlike an estimate
  /// for the step's end alone, this also bounds the dense output of the stiff variables.
  void estimate_error() {
    constexpr double between_nodes = 0.6;
    evaluate_jacobian(between_nodes);
    Vector damping = response(between_nodes, 1);
    for (double& entry : damping) entry *= -kLobe / between_nodes;
    for (std::size_t i = 0; i < count_; ++i) damping[i * (count_ + 1)] += 1;
    factors_.compute(damping, count_);
    Vector inside = defect(between_nodes);
    Vector at_start = defect(0);
    factors_.solve(inside);
    factors_.solve(at_start);
    evaluate(rates_, 1);
    for (std::size_t i = 0; i < count_; ++i) {
      Trial& trial = integrator_.trial()[i];
      trial.error = kLobe * scales_[i] * (std::abs(inside[i]) + std::abs(at_start[i]) / 4);
      trial.damping = 1 / std::max(1.0, std::abs(damping[i * (count_ + 1)]));
      trial.end_slope = *rates_.output(i);
    }
  }

  Integrator& integrator_;
  std::size_t count_;
  Machine<1> rates_;
  Machine<1> jacobian_;
  Vector scales_;
  Vector lookup_slopes_;  ///< Variable by variable, then delay by delay.
  LuFactors<double> factors_;
};

}  // namespace

void advance_with_radau(Integrator& integrator) {
  Radau method(integrator);
  const double explicit_step = integrator.step();
  double longest_step = 0;
  for (int attempts = 1; integrator.is_running(); ++attempts) {
    method.attempt_step();
    longest_step = std::max(longest_step, integrator.step());
    if (attempts == kProbation && longest_step < 3 * explicit_step)
      return integrator.doubt_stiffness();
  }
}

}  // namespace poplab
