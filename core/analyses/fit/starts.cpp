#include "core/analyses/fit/starts.hpp"

#include <algorithm>
#include <optional>

#include "core/analyses/fit/aliasing.hpp"
#include "core/model/machine/machine.hpp"
#include "core/model/symbolic/algebra.hpp"
#include "core/numerics/ordering.hpp"
#include "core/numerics/random_stream.hpp"

namespace poplab {
namespace {

/// A sum or comparison that changes with the time, and that one unknown shifts or scales: `t - t0`,
/// `a - b*t`, `1 + A*exp(-r*t)`. Something happens when its two terms are equally large, and that
/// is likely to be among the data. In calendar years no size would find such an unknown.
struct Crossing {
  std::size_t parameter;
  bool is_scaled;
  Program program;  ///< The sum, and its derivative by the unknown.
};

std::optional<Crossing> crossing_at(Graph& graph, Expr expr, std::size_t parameter, bool scaled) {
  const Node node = graph[expr];
  const bool is_sum = node.op == Op::add || node.op == Op::subtract || is_comparison(node.op);
  if (!is_sum || !node.uses_time || node.uses_state) return std::nullopt;
  const Expr sum = node.op == Op::add ? expr : graph.subtract(node.operands[0], node.operands[1]);
  const Expr slope = partial(graph, sum, graph.leaf(Op::parameter, parameter));
  if (graph.is_constant(slope, 0) || depends_on(graph, slope, parameter)) return std::nullopt;
  if (graph[slope].uses_time != scaled) return std::nullopt;
  return Crossing{parameter, scaled, compile(graph, std::array{sum, slope})};
}

/// At most one for each unknown and each sum, inner sums first.
std::vector<Crossing> find_crossings(const FitProblem& problem) {
  const Model& model = problem.model();
  Graph graph = model.graph;
  std::vector<Expr> roots = model.changes();
  roots.push_back(model.quantity(problem.base.quantity));
  std::vector<Crossing> crossings;
  std::vector<Unknown> left = problem.unknowns;
  const auto take_one = [&](Expr expr, bool scaled) {
    for (auto unknown = left.begin(); unknown != left.end(); ++unknown) {
      std::optional<Crossing> crossing = crossing_at(graph, expr, unknown->parameter, scaled);
      if (!crossing) continue;
      crossings.push_back(std::move(*crossing));
      left.erase(unknown);
      return true;
    }
    return false;
  };
  for (const Expr expr : graph.reachable(roots)) {
    if (!take_one(expr, false)) take_one(expr, true);
  }
  return crossings;
}

class Drawer {
 public:
  explicit Drawer(const FitProblem& problem)
      : problem_(problem), span_(problem.time_scale()), crossings_(find_crossings(problem)) {
    const std::vector<double>& values = problem.data.values;
    // Blank-corrected readings may begin just below 0, where a population could never take off.
    const double slight = problem.value_scale() / 5;
    const bool are_sizes =
        std::all_of(values.begin(), values.end(), [&](double y) { return y > -slight; });
    const auto first = std::find_if(values.begin(), values.end(),
                                    [&](double y) { return are_sizes ? y > 0 : y != 0; });
    first_value_ = first != values.end() ? *first : 1;
  }

  ParameterValues draw(std::size_t index) {
    index_ = static_cast<std::uint32_t>(index);
    draws_ = 0;
    ParameterValues point = problem_.base.parameters;
    for (const Unknown& unknown : problem_.unknowns) point[unknown.parameter] = value_of(unknown);
    for (const Crossing& crossing : crossings_) {
      if (between(0, 1) < 0.7) place(crossing, point);
    }
    for (const Unknown& unknown : problem_.unknowns) {
      if (unknown.is_positive) point[unknown.parameter] = std::abs(point[unknown.parameter]);
    }
    return point;
  }

 private:
  double between(double low, double high) {
    return low + (high - low) * stream_.uniform(index_, draws_++);
  }
  double decades(double low, double high) { return std::pow(10.0, between(low, high)); }

  double value_of(const Unknown& unknown) {
    const Parameter& parameter = problem_.model().parameters[unknown.parameter];
    if (parameter.is_lag) {
      return span_ * (between(0, 1) < 0.5 ? between(0, 0.3) : decades(-2.5, -0.5));
    }
    if (parameter.initial_of == problem_.base.quantity) {
      // The longer before the data the model starts, the more it may have grown since.
      const double lead = std::max(0.0, problem_.data.t[0] - problem_.base.start) / span_;
      return first_value_ * decades(-1, 0.3) * decades(-std::min(5 * lead, 200.0), 0);
    }
    // Among many unknowns, a sign drawn for each would seldom leave them all positive.
    const double sign = between(0, 1) < 0.7 || index_ % 3 != 0 ? 1 : -1;
    constexpr std::array<double, 4> spreads = {0.8, 1.5, 0.8, 3};
    const double spread = spreads[index_ % spreads.size()];
    return sign * unknown.size * decades(-spread, spread);
  }

  void place(const Crossing& crossing, ParameterValues& point) {
    const double drawn = point[crossing.parameter];
    point[crossing.parameter] = 0;
    Machine<1> machine(crossing.program);
    machine.set_parameters(point);
    const double rest = machine.value_at(problem_.data.t[0] + span_ * between(-0.1, 1.1));
    const double value = -rest / *machine.output(1);
    const double placed = crossing.is_scaled ? std::copysign(value, drawn) : value;
    point[crossing.parameter] = std::isnormal(value) ? placed : drawn;
  }

  const FitProblem& problem_;
  double span_;
  double first_value_ = 1;
  std::vector<Crossing> crossings_;
  RandomStream stream_{1, "starts"};
  std::uint32_t index_ = 0;
  std::uint32_t draws_ = 0;
};

}  // namespace

std::vector<ParameterValues> draw_starts(const FitProblem& problem, std::size_t count,
                                         std::uint32_t batch) {
  Drawer drawer(problem);
  std::vector<ParameterValues> points(count);
  const AliasDetector aliases(problem);
  std::size_t drawn = std::size_t{batch} * 100'000;
  for (ParameterValues& point : points) {
    for (int tries = 0; tries == 0 || (tries < 10 && aliases.has_fast_sine(point)); ++tries) {
      point = drawer.draw(drawn++);
    }
  }
  return points;
}

ParameterValues with_guesses(const FitProblem& problem, ParameterValues otherwise) {
  for (const Unknown& unknown : problem.unknowns) {
    if (std::isnan(unknown.guess)) continue;
    const bool on_bound = unknown.is_positive && unknown.guess <= 0;
    otherwise[unknown.parameter] = on_bound ? unknown.size / 30 : unknown.guess;
  }
  return otherwise;
}

ParameterValues plainest_twin(const FitProblem& problem, ParameterValues point,
                              const std::function<double(const ParameterValues&)>& cost) {
  const auto take_if_as_good = [&](const ParameterValues& twin) {
    const double now = cost(point);
    if (std::abs(cost(twin) - now) <= 1e-7 * std::abs(now) + 1e-18) point = twin;
  };
  for (const Unknown& unknown : problem.unknowns) {
    if (point[unknown.parameter] >= 0 || unknown.guess < 0) continue;
    ParameterValues twin = point;
    twin[unknown.parameter] *= -1;
    take_if_as_good(twin);
  }
  for (const Unknown& low : problem.unknowns) {
    for (const Unknown& high : problem.unknowns) {
      const bool is_pair = problem.name_of(low) == "A" && problem.name_of(high) == "K";
      if (!is_pair || point[low.parameter] <= point[high.parameter] || low.guess > high.guess)
        continue;
      ParameterValues twin = point;
      std::swap(twin[low.parameter], twin[high.parameter]);
      take_if_as_good(twin);
    }
  }
  return point;
}

std::vector<std::size_t> ranked(const std::vector<double>& costs) {
  std::vector<std::size_t> order = ascending_order(costs);
  std::erase_if(order, [&](std::size_t i) { return !std::isfinite(costs[i]); });
  return order;
}

}  // namespace poplab
