#include "core/simulate/map/stepper.hpp"

namespace poplab {
namespace {

constexpr double kGreatestValue = 1e300;

/// A whole number is exact, but for a 0 that follows a fraction. That may be an underflow, from
/// which the true population would recover.
double disturbed(double present, double next, double factor) {
  if (next == 0 && present != std::floor(present))
    return std::copysign(1 / kGreatestValue, present);
  return next == std::floor(next) ? next : factor * next;
}

Program compile_step(const Model& model, std::size_t quantity) {
  std::vector<Expr> outputs = model.next_values();
  outputs.push_back(model.quantity(quantity));
  for (const Draw& draw : model.draws)
    outputs.insert(outputs.end(), draw.arguments.begin(), draw.arguments.end());
  return compile(model.graph, outputs, model.variables.size() + model.draws.size(),
                 model.delays.size());
}

}  // namespace

Stepper::Stepper(const Model& model, std::size_t quantity)
    : model_(model),
      count_(model.variables.size()),
      past_programs_(model),
      past_(past_programs_),
      program_(compile_step(model, quantity)),
      machine_(program_) {
  trajectory_.is_discrete = true;
  std::size_t first_unseen = count_;
  for (const Draw& draw : model.draws) {
    const std::vector<Expr> parts = model.graph.reachable(draw.arguments);
    const bool needs_run = std::any_of(parts.begin(), parts.end(), [&](Expr part) {
      return model.graph[part].op == Op::variable && model.graph[part].index >= first_unseen;
    });
    if (needs_run) first_unseen = count_ + needs_run_.size();
    needs_run_.push_back(needs_run);
  }
}

void Stepper::begin(std::span<const double> parameters, TimeSpan span) {
  past_.begin(trajectory_, parameters, span);
  machine_.set_parameters(trajectory_.parameters);
  if (trajectory_.return_code == ReturnCode::finished)
    trajectory_.last_elapsed = std::round(span.length());
  for (std::size_t j = 0; j < past_.size(); ++j) {
    const double lag = past_.constant_lag(j).value_or(0);
    if (lag != std::round(lag)) trajectory_.end_early(ReturnCode::negative_lag, 0, j, lag);
  }
  trajectory_.knots.push_back(1);
  for (const double value : trajectory_.initial) trajectory_.pieces.push_back({value});
}

bool Stepper::evaluate(const Drawer& drawer) {
  if (trajectory_.return_code != ReturnCode::finished) return false;
  const auto elapsed = static_cast<double>(step());
  *machine_.time() = trajectory_.span.start + elapsed;
  for (std::size_t i = 0; i < count_; ++i)
    *machine_.variable(i) = trajectory_.pieces[step() * count_ + i][0];
  const auto present = [&](std::size_t i) { return *machine_.variable(i); };
  past_.look_back(elapsed, trajectory_, present, [&](std::size_t j, double source) {
    const bool is_step = std::abs(source - std::round(source)) <= 1e-9 && source < elapsed + 0.5;
    if (!is_step && trajectory_.return_code == ReturnCode::finished)
      trajectory_.end_early(ReturnCode::negative_lag, elapsed, j, elapsed - source);
    return *machine_.past(j) = is_step ? past_.value(j, std::round(source), trajectory_) : kNoValue;
  });
  if (trajectory_.return_code != ReturnCode::finished) return false;
  machine_.run();
  for (std::size_t k = 0; k < model_.draws.size(); ++k) {
    if (needs_run_[k]) machine_.run();
    *machine_.variable(count_ + k) =
        drawer(k, *machine_.output(count_ + 1 + 2 * k), *machine_.output(count_ + 2 + 2 * k));
  }
  if (!model_.draws.empty()) machine_.run();
  ++trajectory_.evaluations;
  return true;
}

void Stepper::advance(double factor) {
  const auto elapsed = static_cast<double>(step());
  if (step() >= trajectory_.step_limit())
    return trajectory_.end_early(ReturnCode::step_limit, elapsed, 0, 0);
  for (std::size_t i = 0; i < count_; ++i) {
    const double next = *machine_.output(i);
    if (std::abs(next) <= kGreatestValue) continue;
    return trajectory_.end_early(std::isnan(next) ? ReturnCode::undefined : ReturnCode::overflow,
                                 elapsed, i, next);
  }
  trajectory_.make_room();
  trajectory_.knots.push_back(elapsed + 2);
  for (std::size_t i = 0; i < count_; ++i) {
    const double next = *machine_.output(i);
    trajectory_.pieces.push_back(
        {factor == 1 ? next : disturbed(*machine_.variable(i), next, factor)});
  }
}

}  // namespace poplab
