#include "core/simulate/past.hpp"

#include "core/model/symbolic/inexact.hpp"

namespace poplab {
namespace {

Program compile_lags(const Model& model) {
  std::vector<Expr> lags;
  lags.reserve(model.delays.size());
  for (const Delay& delay : model.delays)
    lags.push_back(delay.constant_lag.value_or(delay.lookup_time));
  return compile(model, lags);
}

Program compile_histories(const Model& model) {
  std::vector<Expr> histories;
  histories.reserve(model.variables.size());
  for (const Variable& variable : model.variables) {
    histories.push_back(variable.history.value_or(variable.initial_value));
  }
  for (const Variable& variable : model.variables) {
    if (variable.start) histories.push_back(*variable.start);
  }
  return compile(model.graph, histories);
}

}  // namespace

PastPrograms::PastPrograms(const Model& source)
    : model(source), lags(compile_lags(source)), histories(compile_histories(source)) {}

Past::Past(const PastPrograms& programs)
    : model_(&programs.model),
      lag_program_(&programs.lags),
      lags_(programs.lags),
      histories_(programs.histories) {
  for (const Delay& delay : model_->delays) {
    terms_.push_back({delay.variable, model_->reads_state(delay)});
    reads_state_ |= terms_.back().reads_state;
  }
}

void Past::begin(Trajectory& trajectory, std::span<const double> parameters, TimeSpan span) {
  trajectory.span = span;
  trajectory.parameters.assign(parameters.begin(), parameters.end());
  trajectory.initial.clear();
  trajectory.logarithmic.clear();
  trajectory.knots.assign(1, 0.0);
  trajectory.pieces.clear();
  trajectory.return_code = ReturnCode::finished;
  trajectory.last_elapsed = span.length();
  trajectory.may_miss_pulses = false;
  trajectory.evaluations = 0;
  std::size_t next_start = model_->variables.size();
  for (std::size_t i = 0; i < model_->variables.size(); ++i) {
    const Variable& variable = model_->variables[i];
    const std::size_t source = variable.start ? next_start++ : i;
    double& initial = trajectory.parameters[variable.initial_parameter];
    if (std::isnan(initial)) {
      histories_.set_parameters(parameters);
      initial = histories_.value_at(span.start, source);
    }
    trajectory.initial.push_back(initial);
  }
  attach(trajectory);
  for (std::size_t j = 0; j < terms_.size(); ++j) {
    const double lag = terms_[j].lag.value_or(0);
    if (!(lag >= 0)) trajectory.end_early(ReturnCode::negative_lag, 0, j, lag);
  }
}

void Past::attach(const Trajectory& trajectory) {
  if (terms_.empty()) return;
  lags_.set_parameters(trajectory.parameters);
  histories_.set_parameters(trajectory.parameters);
  lags_.value_at(trajectory.span.start);
  histories_.value_at(trajectory.span.start);
  for (std::size_t j = 0; j < terms_.size(); ++j) {
    Lookup& term = terms_[j];
    term.cursor = 0;
    if (model_->delays[j].constant_lag) {
      // A lag such as 0.3 - 0.1 - 0.2 is below 0 by rounding alone.
      const double lag = *lags_.output(j);
      const bool rounding = lag < 0 && -lag <= time_resolution(trajectory.span.length(), {});
      term.lag = rounding ? 0 : lag;
    }
    const std::optional<Expr>& history = model_->variables[term.variable].history;
    if (!history || !model_->graph[*history].uses_time) {
      term.constant_history = *histories_.output(term.variable);
    }
  }
}

void Past::far_values(std::size_t delay, const StageTimes& elapsed_times,
                      const Trajectory& trajectory, double* results, std::size_t stride) {
  for (std::size_t k = 0; k < elapsed_times.size(); ++k)
    results[k * stride] =
        value(delay, lookup_time(delay, elapsed_times[k], trajectory), trajectory);
}

void Past::recall(double elapsed, const Trajectory& trajectory, double* values, double* sources) {
  std::size_t cursor = 0;
  const auto present = [&](std::size_t i) { return trajectory.value(i, elapsed, cursor); };
  look_back(elapsed, trajectory, present, [&](std::size_t j, double source) {
    if (trajectory.is_discrete) source = std::round(source);
    // The solver has judged that it lies ahead by no more than an error.
    if (terms_[j].reads_state) source = std::min(source, elapsed);
    if (sources != nullptr) sources[j] = source;
    return values[j] = source <= elapsed ? value(j, source, trajectory) : kNoValue;
  });
}

double Past::lag_error(std::size_t delay, const Trajectory& trajectory,
                       std::span<const double> errors) {
  Machine<1, Inexact> bounded(*lag_program_);
  bounded.set_parameters(trajectory.parameters);
  for (std::size_t i = 0; i < errors.size(); ++i)
    *bounded.variable(i) = {*lags_.variable(i), errors[i]};
  for (std::size_t j = 0; j < delay; ++j) *bounded.past(j) = {*lags_.past(j), errors[variable(j)]};
  return bounded.value_at(Inexact(*lags_.time()), delay).error;
}

double Past::varying_lookup_time(std::size_t delay, double elapsed, double start) {
  const double source = lags_.value_at(start + elapsed, delay) - start;
  return std::abs(source - elapsed) <= time_resolution(elapsed, {start, start + elapsed}) ? elapsed
                                                                                          : source;
}

}  // namespace poplab
