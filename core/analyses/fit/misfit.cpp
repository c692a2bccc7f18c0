#include "core/analyses/fit/misfit.hpp"

#include <algorithm>

#include "core/model/symbolic/algebra.hpp"
#include "core/numerics/svd.hpp"

namespace poplab {
namespace {

constexpr std::array<double, 3> kTolerances = {1e-4, 1e-6, 1e-10};
constexpr std::array<std::size_t, 3> kStepsForEachDatum = {15, 60, 6000};
/// The only error of a formula or of a difference equation.
constexpr double kRounding = 1e-15;

}  // namespace

Misfit::Misfit(const FitProblem& problem, Accuracy accuracy, Measure measure)
    : problem_(problem),
      accuracy_(accuracy),
      tolerance_(problem.model().variables.empty() || problem.model().is_discrete()
                     ? kRounding
                     : kTolerances[static_cast<std::size_t>(accuracy)]),
      scale_(problem.value_scale()),
      most_steps_(std::clamp<std::size_t>(problem.data.t.size(), 30, 400) *
                  kStepsForEachDatum[static_cast<std::size_t>(accuracy)]),
      span_{problem.base.start, problem.data.t.back()},
      simulator_(make_simulator(problem.model(), {tolerance_, true})),
      observer_(problem.model(), problem.base.quantity),
      searched_(problem.unknowns) {
  simulator_->limit_steps(most_steps_);
  if (problem.model().variables.empty()) find_linear_unknowns();
  if (measure == Measure::shape) data_shape_ = shape_of(problem.data.values);
}

Vector Misfit::shape_of(Vector values) const {
  for (double& value : values)
    value = problem_.has_relative_errors ? std::log(value) : value / scale_;
  if (!all_finite(values)) return Vector(data_shape_.size(), kNoValue);
  // The first values are taken as they are, so that the swings begin in step.
  Vector shape(values.begin(), values.begin() + std::min<std::ptrdiff_t>(3, std::ssize(values)));
  for (double& value : shape) value *= 2;
  const std::size_t unit = 1 + values.size() / 40;
  for (const std::size_t gap : {0 * unit, unit, 2 * unit, 4 * unit}) {
    const auto first = std::ssize(shape);
    for (std::size_t i = gap; i < values.size(); ++i)
      shape.push_back(values[i] - (gap == 0 ? 0 : values[i - gap]));
    std::sort(shape.begin() + first, shape.end());
  }
  return shape;
}

void Misfit::find_linear_unknowns() {
  Graph graph = problem_.model().graph;
  std::vector<Expr> terms = {problem_.model().quantity(problem_.base.quantity)};
  std::erase_if(searched_, [&](const Unknown& unknown) {
    const Expr factor = partial(graph, terms[0], graph.leaf(Op::parameter, unknown.parameter));
    const auto in_factor = [&](std::size_t other) { return depends_on(graph, factor, other); };
    if (unknown.is_positive || graph.is_constant(factor, 0) || in_factor(unknown.parameter) ||
        std::any_of(linear_.begin(), linear_.end(), in_factor)) {
      return false;
    }
    linear_.push_back(unknown.parameter);
    terms.push_back(factor);
    return true;
  });
  terms_ = compile(graph, terms);
}

double Misfit::noise(double cost) const {
  const double error = tolerance_ * std::sqrt(static_cast<double>(problem_.data.t.size()));
  return error * (0.1 * std::sqrt(cost) + error);
}

/// With relative errors the problem is linear only to first order, and is solved repeatedly.
void Misfit::solve_linear_unknowns(ParameterValues& point) {
  const Data& data = problem_.data;
  const bool relative = problem_.has_relative_errors;
  for (const std::size_t parameter : linear_) point[parameter] = 0;
  Machine<1> machine(terms_);
  Matrix factors(linear_.size(), Vector(data.t.size()));
  Vector gaps(data.t.size());
  for (int pass = 0; pass < (relative ? 30 : 1); ++pass) {
    machine.set_parameters(point);
    for (std::size_t i = 0; i < data.t.size(); ++i) {
      const double value = machine.value_at(data.t[i]);
      const bool by_logarithm = pass > 0 && value > 0;
      const double unit = by_logarithm ? value : (relative ? data.values[i] : scale_);
      gaps[i] = by_logarithm ? std::log(data.values[i] / value) : (data.values[i] - value) / unit;
      for (std::size_t j = 0; j < linear_.size(); ++j)
        factors[j][i] = *machine.output(j + 1) / unit;
    }
    const Vector lengths = normalise_columns(factors);
    if (!all_finite(lengths) || !all_finite(gaps)) return;
    const Vector steps = Svd(factors).solve(gaps);
    for (std::size_t j = 0; j < linear_.size(); ++j) {
      if (lengths[j] > 0) point[linear_[j]] += steps[j] / lengths[j];
    }
    if (pass > 0 && length_of(steps) < (accuracy_ == Accuracy::screening ? 0.1 : 1e-11)) return;
  }
}

double Misfit::cost_of(const Trajectory& trajectory, Vector& residuals) {
  const Data& data = problem_.data;
  residuals.resize(data.t.size());
  observer_.sample(trajectory, data.t, residuals.data());
  work_ += trajectory.evaluations + residuals.size();
  if (data_shape_.empty()) {
    for (std::size_t i = 0; i < residuals.size(); ++i) {
      residuals[i] = problem_.has_relative_errors ? std::log(residuals[i] / data.values[i])
                                                  : (residuals[i] - data.values[i]) / scale_;
    }
  } else {
    residuals = shape_of(residuals);
    add_multiple(residuals, -1, data_shape_);
  }
  const double sum = dot(residuals, residuals);
  if (std::isnan(sum)) return kInfinity;
  return sum;
}

double Misfit::cost(ParameterValues& point, Vector& residuals) {
  if (!linear_.empty()) solve_linear_unknowns(point);
  return cost_of(simulator_->solve(point, span_), residuals);
}

Vector Misfit::costs(std::vector<ParameterValues>& points) {
  Vector all(points.size());
  Vector residuals;
  simulator_->solve_many(
      points.size(), span_,
      [&](std::size_t index, std::vector<double>& parameters) {
        if (!linear_.empty()) solve_linear_unknowns(points[index]);
        parameters = points[index];
      },
      [&](std::size_t index, const Trajectory& trajectory) {
        all[index] = cost_of(trajectory, residuals);
      });
  return all;
}

}  // namespace poplab
