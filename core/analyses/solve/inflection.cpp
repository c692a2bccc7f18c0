#include "core/analyses/solve/inflection.hpp"

#include "core/model/symbolic/algebra.hpp"
#include "core/numerics/roots.hpp"

namespace poplab {
namespace {

constexpr double kLeastSamples = 400;
constexpr double kSamplesPerStep = 2;

/// The curvature and the slope. Past values take three runs of inputs: the values, their slopes and
/// their curvatures.
Program compile_curvature(const Model& model, std::size_t quantity) {
  Graph graph = model.graph;
  const std::size_t delays = model.delays.size();
  std::vector<Expr> lookup_speeds;
  const auto in_time = [&](Expr root) {
    return differentiate(graph, {&root, 1}, [&](Expr leaf) {
      const Node node = graph[leaf];
      if (node.op == Op::variable) return model.changes()[node.index];
      if (node.op != Op::past) return graph.constant(node.op == Op::time ? 1 : 0);
      return graph.multiply(graph.leaf(Op::past, node.index + delays),
                            lookup_speeds[node.index % delays]);
    })[0];
  };
  for (const Delay& delay : model.delays) lookup_speeds.push_back(in_time(delay.lookup_time));
  const Expr slope = in_time(model.quantity(quantity));
  return compile(graph, std::array{in_time(slope), slope}, model.variables.size(), 3 * delays);
}

Program compile_history_jets(const Model& model) {
  Graph graph = model.graph;
  std::vector<Expr> jets;
  for (const Variable& variable : model.variables) {
    jets.push_back(variable.history.value_or(variable.initial_value));
    for (int order = 1; order <= 2; ++order) {
      jets.push_back(partial(graph, jets.back(), graph.leaf(Op::time)));
    }
  }
  return compile(graph, jets);
}

double step_at(const Trajectory& trajectory, double elapsed) {
  if (trajectory.pieces.empty() || elapsed < 0) return kInfinity;
  const std::size_t step = trajectory.locate(elapsed, 0);
  return trajectory.knots[step + 1] - trajectory.knots[step];
}

}  // namespace

InflectionFinder::InflectionFinder(const Model& model, std::size_t quantity, double tolerance)
    : model_(model),
      quantity_(quantity),
      tolerance_(tolerance),
      past_programs_(model),
      past_(past_programs_),
      curvature_program_(compile_curvature(model, quantity)),
      history_program_(compile_history_jets(model)),
      curvature_(curvature_program_),
      bounded_curvature_(curvature_program_),
      histories_(history_program_),
      sources_(past_.size()) {}

std::array<double, 3> InflectionFinder::past_jet(const Trajectory& trajectory, std::size_t delay) {
  const std::size_t variable = past_.variable(delay);
  const double source = sources_[delay];
  if (source >= 0) return trajectory.jet(variable, source, past_cursor_);
  histories_.value_at(trajectory.span.start + source);
  return {*histories_.output(3 * variable), *histories_.output(3 * variable + 1),
          *histories_.output(3 * variable + 2)};
}

double InflectionFinder::curvature(const Trajectory& trajectory, double elapsed) {
  for (std::size_t i = 0; i < model_.variables.size(); ++i) {
    *curvature_.variable(i) = trajectory.value(i, elapsed, cursor_);
  }
  if (past_.size() > 0) past_.recall(elapsed, trajectory, curvature_.past(0), sources_.data());
  for (std::size_t j = 0; j < past_.size(); ++j) {
    const std::array<double, 3> jet = past_jet(trajectory, j);
    for (std::size_t order = 0; order < jet.size(); ++order) {
      *curvature_.past(j + order * past_.size()) = jet[order];
    }
  }
  return curvature_.value_at(trajectory.span.start + elapsed);
}

/// Such a slope has moved the value by more than the tolerance admits.
bool InflectionFinder::is_mostly_rounding(Inexact slope) {
  constexpr double margin = 100;
  if (std::abs(slope.value) > margin * slope.error) return false;
  for (std::size_t i = 0; i < model_.variables.size(); ++i)
    bounded_curvature_.variable(i)->error = 0;
  for (std::size_t j = 0; j < past_.size(); ++j) bounded_curvature_.past(j)->error = 0;
  bounded_curvature_.run();
  return !(std::abs(slope.value) > margin * bounded_curvature_.output(1)->error);
}

int InflectionFinder::certain_sign(const Trajectory& trajectory, double elapsed) {
  curvature(trajectory, elapsed);
  const double doubt = 4 * tolerance_;
  for (std::size_t i = 0; i < model_.variables.size(); ++i) {
    const double value = *curvature_.variable(i);
    *bounded_curvature_.variable(i) = {value, doubt * std::abs(value)};
  }
  for (std::size_t j = 0; j < past_.size(); ++j) {
    const double step = step_at(trajectory, sources_[j]);
    double error = doubt * std::abs(*curvature_.past(j));
    for (std::size_t input = j; input < 3 * past_.size(); input += past_.size()) {
      *bounded_curvature_.past(input) = {*curvature_.past(input), error};
      error *= 2 / step;
    }
  }
  Inexact best = bounded_curvature_.value_at(Inexact(trajectory.span.start + elapsed));
  const Inexact slope = *bounded_curvature_.output(1);
  // In a stiff equation the chain rule magnifies the error twice over; the interpolant does not.
  if (quantity_ < model_.variables.size()) {
    const std::array<double, 3> jet = trajectory.jet(quantity_, elapsed, cursor_);
    const double step = step_at(trajectory, elapsed);
    // The rate's own rounding also blurs the value, by its error over the rate of return.
    const double blur = slope.error * (slope.error / best.error);
    const double error = 16 * std::fmax(doubt * std::abs(jet[0]), blur) / step / step;
    uses_interpolant_ = error < best.error / 100;
    if (uses_interpolant_) best = {jet[2], error};
  }
  if (!uses_interpolant_ && is_mostly_rounding(slope)) return 0;
  if (!(std::abs(best.value) > best.error)) return 0;
  return best.value > 0 ? 1 : -1;
}

std::optional<double> InflectionFinder::find(const Trajectory& trajectory) {
  if (trajectory.is_discrete) return std::nullopt;
  past_.attach(trajectory);
  curvature_.set_parameters(trajectory.parameters);
  bounded_curvature_.set_parameters(trajectory.parameters);
  histories_.set_parameters(trajectory.parameters);
  const std::vector<double> whole = {0, trajectory.last_elapsed};
  const std::vector<double>& knots = trajectory.pieces.empty() ? whole : trajectory.knots;
  const double spacing = trajectory.span.length() / kLeastSamples;
  int sign = 0;
  double last_agreeing = 0;
  uses_interpolant_ = false;
  const auto agreement = [&](double elapsed) {
    return sign * (uses_interpolant_ ? trajectory.jet(quantity_, elapsed, cursor_)[2]
                                     : curvature(trajectory, elapsed));
  };
  // With one variable on its own, the steps follow the curvature and it cannot jump between them.
  const bool simple = is_one_dimensional(model_, quantity_);
  for (std::size_t step = 0; step + 1 < knots.size() && knots[step] < trajectory.last_elapsed;
       ++step) {
    if (simple && step % 2 == 1 && step + 3 < knots.size()) continue;
    const double from = knots[step];
    const double length = std::min(knots[step + 1], trajectory.last_elapsed) - from;
    const auto samples =
        simple ? 1 : static_cast<int>(std::max(kSamplesPerStep, std::ceil(length / spacing)));
    for (int k = simple && step > 0 ? 1 : 0; k <= samples; ++k) {
      // Just inside the step, since the curvature may jump at either end.
      const double elapsed = from + length * std::clamp(double(k) / samples, 1e-9, 1 - 1e-9);
      if (agreement(elapsed) > 0) {
        last_agreeing = elapsed;
        continue;
      }
      const int found = certain_sign(trajectory, elapsed);
      if (found == 0) continue;
      if (found == -sign)
        return trajectory.span.start + sign_change(agreement, last_agreeing, elapsed);
      sign = found;
      last_agreeing = elapsed;
    }
  }
  return std::nullopt;
}

}  // namespace poplab
