#include "core/analyses/stability/steady_field.hpp"

#include <algorithm>

#include "core/model/symbolic/algebra.hpp"

namespace poplab {
namespace {

bool uses_parameter(const LimitMachine& machine, std::size_t parameter) {
  const std::vector<Program::ParameterSlot>& used = machine.program().parameters;
  return std::any_of(used.begin(), used.end(),
                     [&](const auto& slot) { return slot.parameter == parameter; });
}

/// One that only scales a whole rate, as r often does, is left out.
std::vector<bool> parameters_in(Graph& graph, const std::vector<Expr>& rates, std::size_t count) {
  std::vector<bool> used(count);
  for (const Expr rate : rates) {
    for (const Expr leaf : graph.reachable({&rate, 1})) {
      if (graph[leaf].op != Op::parameter || used[graph[leaf].index]) continue;
      const Expr rest = cancel_factor(graph, rate, leaf).value_or(rate);
      const std::vector<Expr> parts = graph.reachable({&rest, 1});
      used[graph[leaf].index] = std::binary_search(parts.begin(), parts.end(), leaf);
    }
  }
  return used;
}

void append_all(std::vector<Expr>& list, const std::vector<Expr>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

}  // namespace

bool is_autonomous(const Model& model) {
  return !model.variables.empty() &&
         std::none_of(model.changes().begin(), model.changes().end(),
                      [&](Expr change) { return model.graph[change].uses_time; }) &&
         std::all_of(model.delays.begin(), model.delays.end(),
                     [](const Delay& delay) { return delay.constant_lag.has_value(); });
}

struct SteadyField::Programs {
  explicit Programs(const Model& model) {
    const std::size_t n = model.variables.size();
    Graph graph = model.graph;
    const auto held = [&](const std::vector<Expr>& roots) {
      return graph.map(roots, [&](Expr expr, const Operands& operands) {
        const Node node = graph[expr];
        return node.op == Op::past ? Model::variable_leaf(model.delays[node.index].variable)
                                   : graph.rebuild(expr, operands);
      });
    };
    const std::vector<Expr>& typed = model.changes();

    std::vector<Expr> outputs = held(typed);
    std::vector<Expr> cancelled = outputs;
    if (n == 1) {
      outputs.push_back(partial(graph, outputs[0], Model::variable_leaf(0)));
      // Where one of these changes the rate may jump, which its slope does not show.
      for (const Expr part : graph.reachable(cancelled)) {
        if (is_comparison(graph[part].op) || graph[part].op == Op::floor) outputs.push_back(part);
      }
    }
    rates = compile(graph, outputs, n);

    moves_equilibria = parameters_in(graph, cancelled, model.parameters.size());
    for (std::size_t i = 0; i < n; ++i) {
      const std::optional<Expr> rest = cancel_factor(graph, cancelled[i], Model::variable_leaf(i));
      has_factor.push_back(rest.has_value());
      cancelled[i] = rest.value_or(cancelled[i]);
    }
    outputs = cancelled;
    outputs.resize(n + n * n);
    for (std::size_t j = 0; j < n; ++j) {
      const std::vector<Expr> column = partials(graph, cancelled, Model::variable_leaf(j));
      for (std::size_t i = 0; i < n; ++i) outputs[n + i * n + j] = column[i];
    }
    reduced = compile(graph, outputs, n);

    outputs.clear();
    for (std::size_t j = 0; j < n + model.delays.size(); ++j) {
      append_all(outputs, partials(graph, typed,
                                   j < n ? Model::variable_leaf(j) : graph.leaf(Op::past, j - n)));
    }
    slopes = compile(graph, held(outputs), n);

    outputs.clear();
    for (const Delay& delay : model.delays) outputs.push_back(delay.constant_lag.value_or(0));
    lags = compile(graph, outputs, n);
  }

  std::vector<bool> has_factor;
  std::vector<bool> moves_equilibria;
  Program rates;
  Program reduced;
  Program slopes;  ///< Column by column: each variable, then each delay.
  Program lags;
};

SteadyField::SteadyField(const Model& model) : SteadyField(model, Programs(model)) {}

SteadyField::SteadyField(const Model& model, Programs programs)
    : model_(model),
      has_factor_(std::move(programs.has_factor)),
      moves_equilibria_(std::move(programs.moves_equilibria)),
      rates_(std::move(programs.rates)),
      reduced_(std::move(programs.reduced)),
      slopes_(std::move(programs.slopes)),
      lags_(std::move(programs.lags)),
      inexact_(rates_.program()),
      intervals_(rates_.program()) {}

void SteadyField::set_parameters(std::span<const double> values) {
  parameters_.assign(values.begin(), values.end());
  for (LimitMachine* machine : {&rates_, &reduced_, &slopes_, &lags_})
    machine->set_parameters(values);
  inexact_.set_parameters(values);
  intervals_.set_parameters(values);
}

bool SteadyField::roots_depend_on(std::size_t parameter) const {
  return equilibria_depend_on(parameter) || uses_parameter(slopes_, parameter) ||
         uses_parameter(lags_, parameter);
}

const std::vector<Inexact>& SteadyField::inexact_rates(std::span<const double> state,
                                                       double doubt) {
  for (std::size_t i = 0; i < size(); ++i)
    *inexact_.variable(i) = {state[i], doubt * std::abs(state[i])};
  inexact_.run();
  inexact_outputs_.resize(std::max<std::size_t>(size(), 2));
  for (std::size_t k = 0; k < inexact_outputs_.size(); ++k) {
    Inexact& output = inexact_outputs_[k] = *inexact_.output(k);
    if (!std::isfinite(output.value)) output = Inexact(rates(state)[k]);
    if (!std::isfinite(output.error)) output.error = 0;
  }
  return inexact_outputs_;
}

SteadyField::Bounds SteadyField::bounds(Range values) {
  *intervals_.variable(0) = {values.lower, values.upper};
  intervals_.run();
  Bounds result{*intervals_.output(0), *intervals_.output(1),
                !std::isfinite(intervals_.output(0)->high - intervals_.output(0)->low)};
  for (std::size_t k = 2; k < rates_.program().outputs.size(); ++k)
    result.may_jump |= !intervals_.output(k)->is_settled();
  return result;
}

std::vector<double> SteadyField::lags() { return lags_.at({}); }

LinearSystem SteadyField::linearised(std::span<const double> state) {
  const std::size_t n = size();
  const std::vector<double>& lags = lags_.at({});
  const std::vector<double>& slopes = slopes_.at(state);
  LinearSystem system(n);
  for (std::size_t k = 0; k < slopes.size(); ++k) {
    const std::size_t column = k / n;
    if (column < n) {
      system.add(0, k % n, column, slopes[k]);
    } else {
      system.add(lags[column - n], k % n, model_.delays[column - n].variable, slopes[k]);
    }
  }
  return totals_.empty() ? system : within_totals(system, totals_);
}

}  // namespace poplab
