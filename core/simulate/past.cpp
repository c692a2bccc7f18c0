#include "core/simulate/past.hpp"

namespace poplab {
namespace {

Program compile_lags(const Model& model) {
  std::vector<Expr> lags;
  lags.reserve(model.delays.size());
  for (const Delay& delay : model.delays) lags.push_back(delay.constant_lag.value_or(delay.moment));
  return compile(model.graph, lags);
}

Program compile_histories(const Model& model) {
  std::vector<Expr> histories;
  histories.reserve(model.variables.size());
  for (const Variable& variable : model.variables) {
    histories.push_back(variable.history.value_or(variable.initial_value));
  }
  return compile(model.graph, histories);
}

}  // namespace

PastPrograms::PastPrograms(const Model& source)
    : model(source), lags(compile_lags(source)), histories(compile_histories(source)) {}

Past::Past(const PastPrograms& programs)
    : model_(&programs.model), lags_(programs.lags), histories_(programs.histories) {
  for (const Delay& delay : model_->delays) terms_.push_back({delay.variable});
}

void Past::begin(Solution& solution, std::span<const double> parameters, TimeSpan span) {
  solution.span = span;
  solution.parameters.assign(parameters.begin(), parameters.end());
  solution.initial.clear();
  solution.logarithmic.clear();
  solution.knots.assign(1, 0.0);
  solution.pieces.clear();
  solution.ending = Ending::finished;
  solution.last_age = span.length();
  solution.may_miss_pulses = false;
  solution.evaluations = 0;
  for (std::size_t i = 0; i < model_->variables.size(); ++i) {
    double& initial = solution.parameters[model_->variables[i].initial_parameter];
    if (std::isnan(initial)) {
      histories_.set_parameters(parameters);
      initial = histories_.value_at(span.start, i);
    }
    solution.initial.push_back(initial);
  }
  attach(solution);
  for (std::size_t j = 0; j < terms_.size(); ++j) {
    const double lag = terms_[j].lag.value_or(0);
    if (!(lag >= 0)) solution.end_early(Ending::negative_lag, 0, j, lag);
  }
}

void Past::attach(const Solution& solution) {
  if (terms_.empty()) return;
  lags_.set_parameters(solution.parameters);
  histories_.set_parameters(solution.parameters);
  lags_.value_at(solution.span.start);
  histories_.value_at(solution.span.start);
  for (std::size_t j = 0; j < terms_.size(); ++j) {
    Lookup& term = terms_[j];
    term.cursor = 0;
    if (model_->delays[j].constant_lag) {
      // A lag such as 0.3 - 0.1 - 0.2 is below 0 by rounding alone.
      const double lag = *lags_.output(j);
      const bool rounding = lag < 0 && -lag <= time_resolution(solution.span.length(), {});
      term.lag = rounding ? 0 : lag;
    }
    const std::optional<Expr>& history = model_->variables[term.variable].history;
    if (!history || !model_->graph[*history].uses_time) {
      term.constant_history = *histories_.output(term.variable);
    }
  }
}

void Past::far_values(std::size_t delay, const StageAges& ages, const Solution& solution,
                      double* results, std::size_t stride) {
  for (std::size_t k = 0; k < ages.size(); ++k)
    results[k * stride] = value(delay, source_age(delay, ages[k], solution), solution);
}

double Past::varying_source_age(std::size_t delay, double age, double start) {
  const double source = lags_.value_at(start + age, delay) - start;
  return std::abs(source - age) <= time_resolution(age, {start, start + age}) ? age : source;
}

}  // namespace poplab
