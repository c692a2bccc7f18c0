#include "core/simulate/ode/breakpoints.hpp"

#include <algorithm>

#include "core/model/symbolic/interval.hpp"

namespace poplab {
namespace {

/// Of one switch in one search. Each would cost a few steps every time that a look-up passed it.
constexpr std::size_t kMostHistoryKinks = 10'000;

/// Five generations smooth a jump past the solver's order. With many lags there are too many sums
/// of five, and error control is left to deal with the later, fainter ones.
int generations(std::size_t lag_count) {
  constexpr double most_sums = 4000;
  int count = 1;
  auto sums = static_cast<double>(lag_count);
  for (; count < 5; ++count) {
    sums *= (static_cast<double>(lag_count) + count) / (count + 1);
    if (sums > most_sums) break;
  }
  return count;
}

}  // namespace

BreakpointSources::BreakpointSources(const Model& model) {
  Graph graph = model.graph;
  std::vector<Expr> rates = model.rates();
  std::vector<Expr> histories;
  rate_turning_points = turning_points_in(graph, rates);
  for (const Delay& delay : model.delays) {
    if (const auto& history = model.variables[delay.variable].history) {
      histories.push_back(*history);
    }
    crossings.emplace_back();
    if (delay.constant_lag) continue;
    rates.push_back(delay.lookup_time);
    if (model.reads_state(delay)) continue;
    const Expr origin = graph.leaf(Op::parameter, model.parameters.size());
    crossings.back().emplace(graph, graph.make(Op::less, delay.lookup_time, origin));
  }
  rate_switches = switches_in(graph, rates);
  history_switches = switches_in(graph, histories);
  history_turning_points = turning_points_in(graph, histories);
}

void Breakpoints::begin(Trajectory& trajectory, const Past& past) {
  const TimeSpan span = trajectory.span;
  const int returns = generations(past.size());
  heap_.clear();
  if (past.reads_state()) kinks_.begin(past.size(), span);
  history_searched_ = 0;
  const auto add_jumps = [&](std::vector<Switch>& switches, TimeSpan window, int returns_left) {
    for (Switch& source : switches) {
      for (const double time : source.jumps(trajectory.parameters, window, span)) {
        add(time - span.start, returns_left);
      }
      if (returns_left == returns && !source.is_certain()) trajectory.may_miss_pulses = true;
    }
  };
  add(0, returns);
  add_jumps(sources_->rate_switches, span, returns);
  add_jumps(sources_->rate_turning_points, span, std::min(1, returns - 1));
  if (!sources_->history_switches.empty() || !sources_->history_turning_points.empty()) {
    const TimeSpan before = {earliest_lookup(trajectory, past), span.start};
    if (std::isfinite(before.start)) {
      add_jumps(sources_->history_switches, before, returns);
      add_jumps(sources_->history_turning_points, before, 1);
    }
  }
  pass(0, trajectory, past);
}

void Breakpoints::pass(double elapsed, Trajectory& trajectory, const Past& past) {
  const double reach = elapsed + time_resolution(elapsed, trajectory.span) / 2;
  while (!heap_.empty() && heap_.front().elapsed <= reach) {
    Breakpoint passed = heap_.front();
    const double twins_end = passed.elapsed + time_resolution(passed.elapsed, trajectory.span) / 2;
    while (!heap_.empty() && heap_.front().elapsed <= twins_end) {
      passed.returns_left = std::max(passed.returns_left, heap_.front().returns_left);
      std::pop_heap(heap_.begin(), heap_.end());
      heap_.pop_back();
    }
    if (passed.returns_left > 0) add_returns(passed, reach, trajectory, past);
  }
  const double end = trajectory.span.length();
  const bool inside =
      !heap_.empty() && heap_.front().elapsed < end - time_resolution(end, trajectory.span) / 2;
  next_ = inside ? heap_.front().elapsed : end;
}

void Breakpoints::search_history(double elapsed, Trajectory& trajectory) {
  if (!(elapsed < history_searched_) || std::isinf(2 * elapsed)) return;
  const TimeSpan span = trajectory.span;
  // Twice as far as is asked, so that a look-up that keeps receding needs few searches.
  const TimeSpan window = {span.start + 2 * elapsed, span.start + history_searched_};
  history_searched_ = 2 * elapsed;
  const auto add_kinks = [&](std::vector<Switch>& switches, int returns_left) {
    for (Switch& source : switches) {
      const std::vector<double>& times = source.jumps(trajectory.parameters, window, span);
      if (!source.is_certain() || times.size() > kMostHistoryKinks) {
        trajectory.may_miss_pulses = true;
        history_searched_ = -kInfinity;
        continue;
      }
      for (const double time : times) kinks_.add(time - span.start, returns_left);
    }
  };
  add_kinks(sources_->history_switches, generations(sources_->crossings.size()));
  add_kinks(sources_->history_turning_points, 1);
}

void Breakpoints::add(double elapsed, int returns_left) {
  heap_.push_back({elapsed, returns_left});
  std::push_heap(heap_.begin(), heap_.end());
}

void Breakpoints::add_returns(const Breakpoint& origin, double after, Trajectory& trajectory,
                              const Past& past) {
  const TimeSpan span = trajectory.span;
  const auto add_return = [&](double elapsed) {
    if (elapsed > after && elapsed < span.length()) add(elapsed, origin.returns_left - 1);
  };
  if (past.reads_state()) kinks_.add(origin.elapsed, origin.returns_left);
  for (std::size_t j = 0; j < past.size(); ++j) {
    if (past.reads_state(j)) continue;
    std::optional<Switch>& crossing = sources_->crossings[j];
    if (!crossing) {
      add_return(origin.elapsed + past.constant_lag(j).value_or(0));
      continue;
    }
    std::vector<double> parameters = trajectory.parameters;
    parameters.push_back(span.start + origin.elapsed);
    for (const double time : crossing->jumps(parameters, {span.start + after, span.end}, span)) {
      add_return(time - span.start);
    }
  }
}

double Breakpoints::earliest_lookup(const Trajectory& trajectory, const Past& past) const {
  constexpr int slices = 64;
  const TimeSpan span = trajectory.span;
  Machine<1, Interval> moments(programs_->lags);
  moments.set_parameters(trajectory.parameters);
  double earliest = span.start;
  for (std::size_t j = 0; j < past.size(); ++j) {
    if (const std::optional<double> lag = past.constant_lag(j)) {
      earliest = std::min(earliest, span.start - *lag);
      continue;
    }
    for (int i = 0; i < slices && !past.reads_state(j); ++i) {
      const double from = span.start + span.length() * i / slices;
      earliest =
          std::fmin(earliest, moments.value_at({from, from + span.length() / slices}, j).low);
    }
  }
  return earliest;
}

}  // namespace poplab
