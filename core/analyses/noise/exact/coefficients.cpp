#include "core/analyses/noise/exact/coefficients.hpp"

#include "core/model/machine/vector_math.hpp"
#include "core/model/symbolic/algebra.hpp"
#include "core/numerics/roots.hpp"

namespace poplab {
namespace {

/// A value that stays the same until the operation switches.
std::optional<Expr> switch_of(Graph& graph, Expr expr) {
  const Node node = graph[expr];
  const auto [a, b, c] = node.operands;
  if (!node.uses_state) return std::nullopt;
  if (node.op == Op::less || node.op == Op::less_equal || node.op == Op::floor) return expr;
  if (node.op == Op::min || node.op == Op::max) return graph.make(Op::less, a, b);
  if (node.op == Op::abs) return graph.make(Op::less, a, graph.constant(0));
  return std::nullopt;
}

Program compile_coefficients(const Model& model) {
  Graph graph = model.graph;
  const Variable& variable = model.variables[0];
  std::vector<Expr> outputs = model.rates();
  outputs.insert(outputs.end(), variable.noise.begin(), variable.noise.end());
  const std::vector<Expr> parts = graph.reachable(outputs);
  for (const Expr slope : partials(graph, variable.noise, Model::variable_leaf(0)))
    outputs.push_back(slope);
  for (const Expr part : parts) {
    if (const std::optional<Expr> marker = switch_of(graph, part)) outputs.push_back(*marker);
  }
  return compile(graph, outputs, 1);
}

}  // namespace

Coefficients::Coefficients(const Problem& problem)
    : noise_count_(problem.model->noises.size()),
      program_(compile_coefficients(*problem.model)),
      machine_(program_),
      bounds_(program_),
      earlier_noise_(noise_count_) {
  const std::vector<double> parameters = with_initial_values(problem);
  machine_.set_parameters(parameters);
  bounds_.set_parameters(parameters);
}

void Coefficients::move_to(double value) {
  *machine_.variable(0) = value;
  machine_.run();
}

double Coefficients::total_noise() {
  double total = noise_count_ == 0 ? 0 : std::abs(noise(0));
  for (std::size_t j = 1; j < noise_count_; ++j) total = std::hypot(total, noise(j));
  return total;
}

std::uint64_t Coefficients::branch() {
  std::uint64_t hash = 0;
  for (std::size_t i = 1 + 2 * noise_count_; i < program_.outputs.size(); ++i) {
    hash = (hash ^ (hash >> 29U) ^ bits_of(*machine_.output(i))) * 0x9E3779B97F4A7C15U;
  }
  return hash;
}

Range Coefficients::state_space(double start) {
  return {find_end(start, kLower), find_end(start, kUpper)};
}

double Coefficients::size_at(double value) {
  move_to(value);
  return total_noise();
}

/// Expects to be at `from`, and moves to `to`.
std::optional<double> Coefficients::end_between(double from, double to) {
  const double size = total_noise();
  const std::optional<double> turn = turn_between(from, to);
  const bool is_ordinary = size > 1e-280 && size < 1e280;
  // The search for a touch stops short of a turn, which it would only find again.
  const double last = turn ? *turn + (from - *turn) / 100 : to;
  if (!is_ordinary || !may_vanish(from, last)) return turn;
  const std::optional<double> touch = touch_between(from, last);
  move_to(to);
  return touch ? touch : turn;
}

bool Coefficients::may_vanish(double from, double to) {
  *bounds_.variable(0) = {std::min(from, to), std::max(from, to)};
  bounds_.run();
  for (std::size_t j = 0; j < noise_count_; ++j) {
    if (!bounds_.output(1 + j)->contains(0)) return false;
  }
  return true;
}

/// Where the noise falls to 0 and rises again, as `abs(1 - N/K)` does. Interval arithmetic leaves a
/// few short stretches, and the least value in each is found by ternary search.
std::optional<double> Coefficients::touch_between(double from, double to) {
  constexpr int parts = 256;
  const auto edge = [&](int k) { return from + (to - from) * k / parts; };
  for (int first = 0; first < parts; ++first) {
    if (!may_vanish(edge(first), edge(first + 1))) continue;
    int end = first + 1;
    while (end < parts && may_vanish(edge(end), edge(end + 1))) ++end;
    double near = edge(first - 1);
    double far = edge(end + 1);
    for (int step = 0; step < 100; ++step) {
      const double third = (far - near) / 3;
      if (size_at(near + third) <= size_at(far - third)) {
        far -= third;
      } else {
        near += third;
      }
    }
    for (const double place : {std::nextafter(near, far), far}) {
      if (size_at(place) < size_at(near)) near = place;
    }
    const double beside = (to - from) / 100;
    if (size_at(near) < 1e-3 * std::min(size_at(near - beside), size_at(near + beside)))
      return near;
    first = end;
  }
  return std::nullopt;
}

/// Where the noise changes its sign, or ends. It moves as `end_between` does.
std::optional<double> Coefficients::turn_between(double from, double to) {
  for (std::size_t j = 0; j < noise_count_; ++j) earlier_noise_[j] = noise(j);
  const auto keeps_direction = [&](double value) {
    move_to(value);
    double along = 0;
    for (std::size_t j = 0; j < noise_count_; ++j)
      along += noise(j) * std::copysign(earlier_noise_[j] == 0 ? 0.0 : 1.0, earlier_noise_[j]);
    return along > 0;
  };
  if (keeps_direction(to) || std::isnan(earlier_noise_[0])) return std::nullopt;
  const double inside = last_where(keeps_direction, from, to, 64);
  // A jump, an overflow and an underflow also fail the test, but the noise does not fade at them.
  const bool fades = size_at(inside) < 1e-3 * size_at(inside + (from - to) / 100);
  const double next = std::nextafter(inside, to);
  const double end = size_at(next) == 0 ? next : inside;
  move_to(to);
  return fades ? std::optional(end) : std::nullopt;
}

double Coefficients::find_end(double start, Side side) {
  constexpr double ratio = 1.15;
  constexpr double reach = 1e18;
  const double size = start == 0 ? 1 : std::abs(start);
  const double sign = towards(side);
  double value = start;
  move_to(value);
  for (; sign * value < -size / reach; value /= ratio) {
    if (const std::optional<double> end = end_between(value, value / ratio)) return *end;
  }
  if (sign * value <= 0) {
    move_to(0);
    if (!(total_noise() > 0) || !std::isfinite(drift() + total_noise())) return 0;
    value = sign * size / reach;
    move_to(value);
    if (std::isnan(drift() + total_noise())) return 0;
  }
  for (; std::abs(value) < size * reach && std::isfinite(value); value *= ratio) {
    if (const std::optional<double> end = end_between(value, value * ratio)) return *end;
  }
  return sign * kInfinity;
}

}  // namespace poplab
