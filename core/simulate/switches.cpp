#include "core/simulate/switches.hpp"

#include <algorithm>
#include <set>

#include "core/model/machine/machine.hpp"
#include "core/model/symbolic/algebra.hpp"
#include "core/model/symbolic/interval.hpp"
#include "core/simulate/past.hpp"

namespace poplab {
namespace {

constexpr std::size_t kMostStretches = 1'000'000;
// Interval arithmetic cannot settle `t*t - 2*t + 1 > 0` near 1, nor `t - t > 0` anywhere. From this
// depth on, a long unbroken run of stretches whose ends agree is taken to hold no jump.
constexpr int kPatientDepth = 14;
constexpr std::size_t kLongRun = 32;

struct Stretch {
  double from;
  double to;
  double first;  ///< The value at `from`.
  double last;

  [[nodiscard]] bool ends_agree() const {
    return first == last || (std::isnan(first) && std::isnan(last));
  }
};

/// Returns the length of what it removed.
double drop_long_runs(std::vector<Stretch>& open) {
  std::vector<Stretch> kept;
  double dropped = 0;
  for (std::size_t first = 0; first < open.size();) {
    std::size_t end = first + 1;
    while (end < open.size() && open[end].from == open[end - 1].to && open[end].ends_agree() &&
           open[first].ends_agree()) {
      ++end;
    }
    if (end - first > kLongRun) {
      dropped += open[end - 1].to - open[first].from;
    } else {
      for (std::size_t i = first; i < end; ++i) kept.push_back(open[i]);
    }
    first = end;
  }
  open = std::move(kept);
  return dropped;
}

bool is_forcing(const Node& node) { return node.uses_time && !node.uses_state; }

std::vector<Switch> compile_switches(const Graph& graph, const std::set<Expr>& expressions) {
  std::vector<Switch> switches;
  for (const Expr expr : expressions) {
    if (graph[expr].uses_time) switches.emplace_back(graph, expr);
  }
  return switches;
}

}  // namespace

Switch::Switch(const Graph& graph, Expr piecewise_constant)
    : program_(compile(graph, {&piecewise_constant, 1})) {}

const std::vector<double>& Switch::jumps(std::span<const double> parameters, TimeSpan window,
                                         TimeSpan whole) {
  std::vector<double> problem = {whole.start, whole.end};
  for (const auto& used : program_.parameters) problem.push_back(parameters[used.parameter]);
  if (problem != problem_ || window != window_) {
    problem_ = std::move(problem);
    window_ = window;
    search(parameters, whole);
  }
  return jumps_;
}

void Switch::search(std::span<const double> parameters, TimeSpan whole) {
  Machine<1> point(program_);
  Machine<1, Interval> range(program_);
  point.set_parameters(parameters);
  range.set_parameters(parameters);
  jumps_.clear();
  certain_ = true;
  std::vector<Stretch> open = {
      {window_.start, window_.end, point.value_at(window_.start), point.value_at(window_.end)}};
  std::vector<Stretch> halves;
  for (int depth = 0; !open.empty(); ++depth) {
    halves.clear();
    for (const Stretch& stretch : open) {
      if (stretch.ends_agree() && range.value_at({stretch.from, stretch.to}).is_settled()) continue;
      const double middle = stretch.from + (stretch.to - stretch.from) / 2;
      if (stretch.to - stretch.from <= time_resolution(middle - whole.start, whole) / 4 ||
          middle == stretch.from || middle == stretch.to) {
        if (!stretch.ends_agree()) jumps_.push_back(stretch.to);
        continue;
      }
      const double value = point.value_at(middle);
      halves.push_back({stretch.from, middle, stretch.first, value});
      halves.push_back({middle, stretch.to, value, stretch.last});
    }
    open.swap(halves);
    if (depth >= kPatientDepth && drop_long_runs(open) > window_.length() / 4) certain_ = false;
    if (open.size() > kMostStretches) {
      certain_ = false;
      break;
    }
  }
  std::sort(jumps_.begin(), jumps_.end());
}

std::vector<Switch> switches_in(Graph& graph, std::span<const Expr> roots) {
  std::set<Expr> found;
  for (const Expr part : graph.reachable(roots)) {
    const Node node = graph[part];
    if (!is_forcing(node)) continue;
    if (is_comparison(node.op) || node.op == Op::floor) {
      found.insert(part);
    } else if (node.op == Op::abs) {
      found.insert(graph.make(Op::less, node.operands[0], graph.constant(0)));
    } else if (node.op == Op::min || node.op == Op::max) {
      found.insert(graph.make(Op::less, node.operands[0], node.operands[1]));
    }
  }
  return compile_switches(graph, found);
}

std::vector<Switch> turning_points_in(Graph& graph, std::span<const Expr> roots) {
  std::vector<Expr> forcings;
  for (const Expr root : roots) {
    if (is_forcing(graph[root])) forcings.push_back(root);
  }
  for (const Expr part : graph.reachable(roots)) {
    const Node node = graph[part];
    for (unsigned i = 0; i < operand_count(node.op); ++i) {
      const Node operand = graph[node.operands[i]];
      // A pulse on a steeper trend has no peak, so the terms of a sum are taken one by one.
      const bool outermost = node.uses_state || node.op == Op::add || node.op == Op::subtract;
      if (outermost && is_forcing(operand)) forcings.push_back(node.operands[i]);
    }
  }
  if (forcings.empty()) return {};
  std::set<Expr> found;
  for (const Expr slope : partials(graph, forcings, graph.leaf(Op::time))) {
    found.insert(graph.make(Op::less, graph.constant(0), slope));
  }
  return compile_switches(graph, found);
}

}  // namespace poplab
