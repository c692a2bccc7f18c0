#include "core/model/syntax/delay_table.hpp"

#include <algorithm>

#include "core/model/symbolic/algebra.hpp"

namespace poplab {
namespace {

/// Helpers that each look back at the next can double the delays at every line.
constexpr std::size_t kMostDelays = 20'000;
/// The time that each of these looks up is computed anew whenever one of them has been read.
constexpr std::size_t kMostStateLags = 200;

}  // namespace

Expr DelayTable::at_time(Expr root, Expr lookup_time, const std::string& text, const Place& place) {
  std::map<std::size_t, Expr> moved_delays;
  const auto moved = [&](Expr from) {
    return graph_.map({&from, 1}, [&](Expr expr, const Operands& operands) {
      const Node node = graph_[expr];
      if (node.op == Op::time) return lookup_time;
      if (node.op == Op::variable) return leaf_of({node.index, lookup_time, {}, text, place});
      if (node.op != Op::past) return graph_.rebuild(expr, operands);
      if (const auto found = moved_delays.find(node.index); found != moved_delays.end())
        return found->second;
      const Delay inner = model_.delays[node.index];
      const Expr time = graph_.substitute(inner.lookup_time, graph_.leaf(Op::time), lookup_time);
      return leaf_of({inner.variable, time, {}, text, place});
    })[0];
  };
  for (const std::size_t index : state_lags_under(root)) {
    const Delay inner = model_.delays[index];
    moved_delays[index] = leaf_of({inner.variable, moved(inner.lookup_time), {}, text, place});
  }
  return moved(root);
}

std::set<std::size_t> DelayTable::state_lags_under(Expr root) const {
  std::set<std::size_t> found;
  for (std::vector<Expr> roots = {root}; !roots.empty();) {
    for (const Expr part : graph_.reachable(std::exchange(roots, {}))) {
      if (graph_[part].op != Op::past) continue;
      const Delay& delay = model_.delays[graph_[part].index];
      if (model_.reads_state(delay) && found.insert(graph_[part].index).second)
        roots.push_back(delay.lookup_time);
    }
  }
  return found;
}

Expr DelayTable::leaf_of(Delay delay) {
  if (model_.delays.size() == kMostDelays)
    refuse_at(delay.place, "limit.expansion", {{"limit", double{kMostDelays}}});
  const auto [entry, is_new] =
      indices_.try_emplace({delay.variable, delay.lookup_time}, model_.delays.size());
  if (is_new) {
    if (model_.reads_state(delay) && ++state_lags_ > kMostStateLags)
      refuse_at(delay.place, "limit.state-lags", {{"limit", double{kMostStateLags}}});
    delay.constant_lag = constant_lag(delay.lookup_time);
    if (delay.constant_lag) mark_lag(*delay.constant_lag);
    model_.delays.push_back(std::move(delay));
  }
  return graph_.leaf(Op::past, entry->second);
}

/// The lag, if `lookup_time` is `t` plus terms that do not change. It is not computed as a
/// difference of times, which would round a short lag away on an axis of calendar years.
std::optional<Expr> DelayTable::constant_lag(Expr lookup_time) {
  if (graph_[lookup_time].uses_state) return std::nullopt;
  const Expr time = graph_.leaf(Op::time);
  for (const Expr part : graph_.reachable({&lookup_time, 1})) {
    const Node node = graph_[part];
    const bool linear = node.op == Op::time || node.op == Op::negate ||
                        (node.op >= Op::add && node.op <= Op::divide);
    if (node.uses_time && !linear) return std::nullopt;
  }
  if (!graph_.is_constant(partial(graph_, lookup_time, time), 1)) return std::nullopt;
  return graph_.make(Op::negate, graph_.substitute(lookup_time, time, graph_.constant(0)));
}

void DelayTable::mark_lag(Expr lag) {
  const std::vector<Expr> parts = graph_.reachable({&lag, 1});
  const auto parameter = std::find_if(parts.begin(), parts.end(),
                                      [&](Expr part) { return graph_[part].op == Op::parameter; });
  if (parameter == parts.end()) return;
  const Node slope = graph_[partial(graph_, lag, *parameter)];
  const Expr at_zero = graph_.substitute(lag, *parameter, graph_.constant(0));
  if (slope.op == Op::constant && slope.value > 0 && graph_.is_constant(at_zero, 0)) {
    model_.parameters[graph_[*parameter].index].is_lag = true;
  }
}

}  // namespace poplab
