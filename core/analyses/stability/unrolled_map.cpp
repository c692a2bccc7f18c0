#include "core/analyses/stability/unrolled_map.hpp"

#include "core/model/symbolic/algebra.hpp"

namespace poplab {

Program compile_unrolled(const Model& model, std::size_t quantity, bool with_tangents) {
  const std::size_t variables = model.variables.size();
  const std::size_t delays = model.delays.size();
  Graph graph = model.graph;
  std::vector<Expr> outputs = {model.quantity(quantity)};
  outputs.insert(outputs.end(), model.next_values().begin(), model.next_values().end());
  if (with_tangents) {
    const std::vector<Expr> changes =
        differentiate(graph, std::span(outputs).subspan(1), [&](Expr leaf) {
          const Node node = graph[leaf];
          if (!node.uses_state) return graph.constant(0);
          return graph.leaf(node.op, node.index + (node.op == Op::past ? delays : variables));
        });
    outputs.insert(outputs.end(), changes.begin(), changes.end());
  }
  return compile(graph, outputs, 2 * variables, 2 * delays);
}

UnrolledStart unrolled_start(Past& past, const Trajectory& trajectory) {
  const std::size_t count = trajectory.initial.size();
  UnrolledStart start = {trajectory.initial, {}};
  for (std::size_t j = 0; j < past.size(); ++j) {
    const auto lag = static_cast<std::size_t>(past.constant_lag(j).value_or(0));
    start.places.push_back(lag * count + past.variable(j));
    start.state.resize(std::max(start.state.size(), (lag + 1) * count));
    for (std::size_t ago = 1; ago <= lag; ++ago)
      start.state[ago * count + past.variable(j)] =
          past.value(j, -static_cast<double>(ago), trajectory);
  }
  return start;
}

UnrolledMap::UnrolledMap(const Model& model, std::size_t quantity,
                         std::span<const double> parameters, double start)
    : count_(model.variables.size()),
      value_program_(compile_unrolled(model, quantity, false)),
      tangent_program_(compile_unrolled(model, quantity, true)),
      values_(value_program_),
      tangents_(tangent_program_) {
  const PastPrograms programs(model);
  Past past(programs);
  Trajectory trajectory;
  past.begin(trajectory, parameters, {start, start});
  values_.set_parameters(trajectory.parameters);
  tangents_.set_parameters(trajectory.parameters);
  UnrolledStart first = unrolled_start(past, trajectory);
  start_ = std::move(first.state);
  places_ = std::move(first.places);
}

double UnrolledMap::run(Machine<1>& machine, Vector& state, Vector* tangent) {
  const std::array vectors = {&state, tangent};
  const std::size_t sets = tangent != nullptr ? 2 : 1;
  for (std::size_t set = 0; set < sets; ++set) {
    const Vector& vector = *vectors[set];
    for (std::size_t i = 0; i < count_; ++i) *machine.variable(set * count_ + i) = vector[i];
    for (std::size_t j = 0; j < places_.size(); ++j)
      *machine.past(set * places_.size() + j) = vector[places_[j]];
  }
  machine.run();
  for (std::size_t set = 0; set < sets; ++set) {
    Vector& vector = *vectors[set];
    for (std::size_t k = vector.size(); k-- > count_;) vector[k] = vector[k - count_];
    for (std::size_t i = 0; i < count_; ++i) vector[i] = *machine.output(1 + set * count_ + i);
  }
  return *machine.output(0);
}

}  // namespace poplab
