#include "core/solve/radau.hpp"

#include <Eigen/LU>

namespace poplab {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr Index kDegree = 4;
constexpr std::array<double, kDegree> kRadauNodes = {0.08858795951270394, 0.40946686444073471,
                                                     0.78765946176084706, 1};
constexpr int kMostIterations = 10;
constexpr int kProbation = 200;
/// The share of a step over which one lobe of the defect builds up an error.
constexpr double kLobe = 0.2;

std::size_t at(Index index) { return static_cast<std::size_t>(index); }

/// The unknowns are the polynomials' coefficients. Everything is measured in each variable's
/// allowance, so that pivoting and convergence do not depend on units.
class Radau {
 public:
  explicit Radau(Track& track)
      : track_(track),
        count_(static_cast<Index>(track.state().size())),
        rates_(track.dynamics().rates()),
        jacobian_(track.dynamics().jacobian()),
        scales_(count_) {
    rates_.set_parameters(track.solution().parameters);
    jacobian_.set_parameters(track.solution().parameters);
  }

  void attempt_step() {
    std::span<Trial> trial = track_.trial();
    for (std::size_t i = 0; i < trial.size(); ++i) {
      trial[i] = {.piece = {track_.state()[i]}, .end_value = track_.state()[i]};
    }
    if (!track_.knows_slopes()) {
      evaluate(rates_, 0);
      track_.take_slopes(rates_);
      if (!track_.is_running()) return;
    }
    if (!solve_collocation()) return track_.give_up_step();
    estimate_error();
    track_.judge();
  }

 private:
  void evaluate(Machine<1>& machine, double fraction) {
    for (Index i = 0; i < count_; ++i) {
      *machine.variable(at(i)) = value_of(track_.trial()[at(i)].piece, fraction);
    }
    track_.load_time_and_past(machine, fraction);
    machine.run();
    track_.count_evaluations(1);
  }

  /// The step times the rate, less the polynomial's slope.
  VectorXd defect(double fraction) {
    evaluate(rates_, fraction);
    VectorXd result(count_);
    for (Index i = 0; i < count_; ++i) {
      const double slope = value_of(derivative_of(track_.trial()[at(i)].piece), fraction);
      result(i) = (track_.step() * *rates_.output(at(i)) - slope) / scales_(i);
    }
    return result;
  }

  /// The step times the derivative of the rates at `fraction` by the coefficients of x^power.
  /// The Jacobian must have been evaluated there.
  MatrixXd response(double fraction, Index power) {
    MatrixXd result = MatrixXd::Zero(count_, count_);
    const auto add_column = [&](std::size_t input, Index variable, double where, double chain) {
      const double weight = chain * track_.step() * std::pow(where, static_cast<double>(power));
      for (Index i = 0; i < count_; ++i) {
        const double entry = *jacobian_.output(input * at(count_) + at(i));
        if (std::isfinite(entry))
          result(i, variable) += weight * entry * (scales_(variable) / scales_(i));
      }
    };
    for (Index k = 0; k < count_; ++k) add_column(at(k), k, fraction, 1);
    for (std::size_t j = 0; j < track_.delay_count(); ++j) {
      const std::size_t variable = track_.delayed_variable(j);
      // The program takes past values as they are, while the polynomial may hold their logarithm.
      const double chain = track_.solution().is_logarithmic(variable) ? *jacobian_.past(j) : 1;
      add_column(at(count_) + j, static_cast<Index>(variable), track_.lookup_fraction(j), chain);
    }
    return result;
  }

  void factor_newton_matrix() {
    MatrixXd matrix(kDegree * count_, kDegree * count_);
    for (Index node = 0; node < kDegree; ++node) {
      const double fraction = kRadauNodes[at(node)];
      evaluate(jacobian_, fraction);
      for (Index power = 1; power <= kDegree; ++power) {
        MatrixXd block = -response(fraction, power);
        block.diagonal().array() +=
            static_cast<double>(power) * std::pow(fraction, static_cast<double>(power - 1));
        matrix.block(node * count_, (power - 1) * count_, count_, count_) = block;
      }
    }
    newton_.compute(matrix);
  }

  void update_scales() {
    for (Index i = 0; i < count_; ++i) {
      const double reach = track_.state()[at(i)] + track_.step() * track_.slopes()[at(i)];
      scales_(i) = std::max(track_.allowance(at(i), reach), 1e-150);
    }
  }

  /// Adds a Newton correction to the trial. Returns its size, in allowances.
  double correct(const VectorXd& correction) {
    double size = 0;
    for (Index i = 0; i < count_; ++i) {
      Trial& trial = track_.trial()[at(i)];
      Quartic change = {};
      for (Index power = 1; power <= kDegree; ++power) {
        change[at(power)] = scales_(i) * correction((power - 1) * count_ + i);
        trial.piece[at(power)] += change[at(power)];
      }
      trial.end_value = value_of(trial.piece, 1);
      trial.allowance = track_.allowance(at(i), trial.end_value);
      for (const double node : kRadauNodes) {
        const double ratio = std::abs(value_of(change, node)) / trial.allowance;
        if (!(ratio <= size)) size = ratio;
      }
    }
    return size;
  }

  bool solve_collocation() {
    update_scales();
    track_.publish_trial();
    double previous = kInfinity;
    VectorXd defects(kDegree * count_);
    for (int iteration = 0; iteration < kMostIterations; ++iteration) {
      // The first matrix comes from a flat guess; one more, once the shape is known, usually
      // serves.
      if (iteration % 3 == 0) factor_newton_matrix();
      for (Index node = 0; node < kDegree; ++node) {
        defects.segment(node * count_, count_) = defect(kRadauNodes[at(node)]);
      }
      const double size = correct(newton_.solve(defects));
      track_.publish_trial();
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
    evaluate(jacobian_, between_nodes);
    const MatrixXd damping =
        MatrixXd::Identity(count_, count_) - kLobe / between_nodes * response(between_nodes, 1);
    const Eigen::PartialPivLU<MatrixXd> filter(damping);
    const VectorXd inside = filter.solve(defect(between_nodes));
    const VectorXd at_start = filter.solve(defect(0));
    evaluate(rates_, 1);
    for (Index i = 0; i < count_; ++i) {
      Trial& trial = track_.trial()[at(i)];
      trial.error = kLobe * scales_(i) * (std::abs(inside(i)) + std::abs(at_start(i)) / 4);
      trial.damping = 1 / std::max(1.0, std::abs(damping(i, i)));
      trial.end_slope = *rates_.output(at(i));
    }
  }

  Track& track_;
  Index count_;
  Machine<1> rates_;
  Machine<1> jacobian_;
  VectorXd scales_;
  Eigen::PartialPivLU<MatrixXd> newton_;
};

}  // namespace

void advance_with_radau(Track& track) {
  Radau method(track);
  const double explicit_step = track.step();
  double longest_step = 0;
  for (int attempts = 1; track.is_running(); ++attempts) {
    method.attempt_step();
    longest_step = std::max(longest_step, track.step());
    if (attempts == kProbation && longest_step < 3 * explicit_step) return track.doubt_stiffness();
  }
}

}  // namespace poplab
