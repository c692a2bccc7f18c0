#include "core/analyses/fit/problem.hpp"

namespace poplab {

double FitProblem::value_scale() const {
  double greatest = 0;
  for (const double value : data.values) greatest = std::max(greatest, std::abs(value));
  return greatest > 0 ? greatest : 1;
}

double FitProblem::time_scale() const {
  if (data.t.back() > data.t.front()) return data.t.back() - data.t.front();
  return data.t.back() > base.start ? data.t.back() - base.start : 1;
}

bool depends_on(const Graph& graph, Expr root, std::size_t parameter) {
  const std::vector<Expr> parts = graph.reachable({&root, 1});
  return std::any_of(parts.begin(), parts.end(), [&](Expr part) {
    return graph[part].op == Op::parameter && graph[part].index == parameter;
  });
}

bool is_only_in_noise(const Model& model, std::size_t parameter) {
  std::vector<Expr> roots = model.changes();
  for (const Variable& each : model.variables) {
    roots.insert(roots.end(), {each.initial_value, each.history.value_or(each.initial_value),
                               each.start.value_or(each.initial_value)});
  }
  for (const Helper& each : model.helpers) roots.push_back(each.value);
  for (const Delay& each : model.delays) roots.push_back(each.lookup_time);
  return !model.parameters[parameter].is_lag &&
         std::none_of(roots.begin(), roots.end(),
                      [&](Expr root) { return depends_on(model.graph, root, parameter); });
}

Data averaged(const Data& data) {
  Data means;
  double count = 0;
  for (std::size_t i = 0; i < data.t.size(); ++i) {
    if (i == 0 || data.t[i] != data.t[i - 1]) {
      means.t.push_back(data.t[i]);
      means.values.push_back(0);
      count = 0;
    }
    means.values.back() += (data.values[i] - means.values.back()) / ++count;
  }
  return means;
}

void require_positive(const Data& data, MessageKey refusal) {
  for (std::size_t i = 0; i < data.t.size(); ++i) {
    if (data.values[i] > 0) continue;
    throw Refusal(refusal, {{"path", "data"}, {"t", data.t[i]}, {"value", data.values[i]}});
  }
}

}  // namespace poplab
