#include "core/analyses/stability/equilibrium_near.hpp"

#include <Eigen/Jacobi>
#include <Eigen/LU>
#include <algorithm>

#include "core/numerics/newton.hpp"

namespace poplab {
namespace {

/// A multiple zero gains only a bit a step. A start that stalls is dropped soon, as there are many.
constexpr NewtonLimits kEquilibriumLimits = {.steps = 120, .lengths = 12, .slow_steps = 8};

class EquilibriumSearch {
 public:
  EquilibriumSearch(SteadyField& field, State start, const State& sizes)
      : field_(field), sizes_(sizes), x_(std::move(start)) {
    for (std::size_t i = 0; i < x_.size(); ++i) {
      if (!field.has_factor(i) || x_[i] != 0) free_.push_back(i);
    }
    const auto count = static_cast<Eigen::Index>(free_.size());
    const Eigen::Index rows = count + static_cast<Eigen::Index>(field.totals().size());
    jacobian_.resize(rows, count);
    weights_.resize(rows);
    residual_.resize(rows);
  }

  std::optional<Equilibrium> run() {
    x_ = damped_newton({[&](const State& state) { return step_from(state); },
                        [&](const State& state) { return residual_at(state); }},
                       x_, kEquilibriumLimits);
    State rounded = x_;
    for (std::size_t i = 0; i < x_.size(); ++i) {
      if (std::abs(x_[i]) < 1e-11 * sizes_[i]) rounded[i] = 0;
    }
    if (is_equilibrium(rounded)) {
      x_ = rounded;
    } else if (!is_equilibrium(x_)) {
      return std::nullopt;
    }
    return Equilibrium{x_, is_singular()};
  }

 private:
  [[nodiscard]] double unit(std::size_t variable) const {
    return std::abs(x_[variable]) + 1e-9 * sizes_[variable];
  }

  [[nodiscard]] Eigen::Index rate_count() const { return jacobian_.cols(); }
  [[nodiscard]] const Total& total(Eigen::Index row) const {
    return field_.totals()[static_cast<std::size_t>(row - rate_count())];
  }

  /// The equations are the rates of the free variables, and then the totals.
  [[nodiscard]] double equation(Eigen::Index row, const std::vector<double>& rates,
                                const State& state) const {
    if (row < rate_count()) return rates[variable(row)];
    return dot(total(row).weights, state) - total(row).value;
  }

  /// In units that make each row and column about 1, so that those of the model do not matter.
  bool linearise() {
    const std::size_t n = x_.size();
    const std::vector<double>& values = field_.reduced_rates(x_);
    for (Eigen::Index i = 0; i < weights_.size(); ++i) {
      const double* slopes =
          i < rate_count() ? &values[n + variable(i) * n] : total(i).weights.data();
      for (Eigen::Index j = 0; j < rate_count(); ++j)
        jacobian_(i, j) = slopes[variable(j)] * unit(variable(j));
      const double size = jacobian_.row(i).lpNorm<1>();
      weights_(i) = size > 0 ? 1 / size : 1;
      jacobian_.row(i) *= weights_(i);
      residual_(i) = weights_(i) * equation(i, values, x_);
    }
    return jacobian_.allFinite() && residual_.allFinite();
  }

  /// Factors the linearised equations, and returns their right side. Totals make some of the rates
  /// redundant, and which ones varies with the state. So rotations fold each total into the others,
  /// which solves them all by least squares.
  Eigen::VectorXd squared_up() {
    Eigen::VectorXd target = residual_;
    const Eigen::Index count = rate_count();
    for (Eigen::Index j = 0; j < count && jacobian_.rows() > count; ++j) {
      for (Eigen::Index i = j + 1; i < jacobian_.rows(); ++i) {
        if (jacobian_(i, j) == 0) continue;
        Eigen::JacobiRotation<double> rotation;
        rotation.makeGivens(jacobian_(j, j), jacobian_(i, j));
        jacobian_.applyOnTheLeft(j, i, rotation.adjoint());
        target.applyOnTheLeft(j, i, rotation.adjoint());
      }
    }
    factors_.compute(jacobian_.topRows(count));
    return target.head(count);
  }

  [[nodiscard]] std::size_t variable(Eigen::Index k) const {
    return free_[static_cast<std::size_t>(k)];
  }

  std::optional<NewtonStep> step_from(const State& state) {
    x_ = state;
    if (free_.empty() || !linearise() || residual_.norm() == 0) return std::nullopt;
    const Eigen::VectorXd target = squared_up();
    const Eigen::VectorXd change = factors_.solve(target);
    NewtonStep step = {Vector(x_.size()), residual_.norm(),
                       change.lpNorm<Eigen::Infinity>() < 1e-15};
    for (Eigen::Index i = 0; i < change.size(); ++i)
      step.change[variable(i)] = -change(i) * unit(variable(i));
    return step;
  }

  /// Its length, in the units of the latest linearisation.
  double residual_at(const State& state) {
    const std::vector<double>& values = field_.reduced_rates(state);
    for (Eigen::Index i = 0; i < residual_.size(); ++i)
      residual_(i) = weights_(i) * equation(i, values, state);
    return residual_.norm();
  }

  bool is_equilibrium(const State& state) {
    for (const Total& total : field_.totals()) {
      double size = 0;
      for (std::size_t i = 0; i < state.size(); ++i) size += std::abs(total.weights[i] * state[i]);
      if (!(std::abs(dot(total.weights, state) - total.value) <= 1e-10 * size)) return false;
    }
    const std::vector<Inexact>& rates = field_.inexact_rates(state, 1e-13);
    return std::all_of(rates.begin(), rates.begin() + static_cast<std::ptrdiff_t>(state.size()),
                       is_nil);
  }

  /// Newton's method finds a multiple zero to half the digits, so its Jacobian is only nearly
  /// singular: small beside how much it changes within a thousandth of the state.
  bool is_singular() {
    if (free_.empty() || !linearise()) return false;
    const Eigen::VectorXd weights = weights_;
    squared_up();
    const Eigen::ArrayXd here = factors_.matrixLU().diagonal().cwiseAbs();
    if (here.minCoeff() < 1e-13) return true;
    const State found = x_;
    for (const std::size_t i : free_) x_[i] *= 1 + 1e-3 / static_cast<double>(i + 1);
    bool flat = linearise();
    if (flat) {
      for (Eigen::Index i = 0; i < weights.size(); ++i)
        jacobian_.row(i) *= weights(i) / weights_(i);
      squared_up();
      // The ratio of the determinants, each of which may underflow in a large system.
      flat = (here / factors_.matrixLU().diagonal().cwiseAbs().array()).prod() < 1e-3;
    }
    x_ = found;
    return flat;
  }

  SteadyField& field_;
  const State& sizes_;
  State x_;
  std::vector<std::size_t> free_;
  Eigen::MatrixXd jacobian_;
  Eigen::VectorXd weights_;
  Eigen::VectorXd residual_;
  Eigen::FullPivLU<Eigen::MatrixXd> factors_;
};

}  // namespace

std::optional<Equilibrium> equilibrium_near(SteadyField& field, State start, const State& sizes) {
  return EquilibriumSearch(field, std::move(start), sizes).run();
}

}  // namespace poplab
