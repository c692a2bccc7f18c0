#include "core/analyses/stability/totals.hpp"

#include <algorithm>

#include "core/analyses/stability/scatter.hpp"
#include "core/model/machine/machine.hpp"
#include "core/model/symbolic/inexact.hpp"
#include "core/numerics/linear_algebra.hpp"

namespace poplab {
namespace {

/// A column is a combination of others if so little of it is left without them.
constexpr double kDependent = 1e-10;

/// A column for each rate, and a row for each of many states and pasts. Every row is scaled by the
/// size of its terms, so that rounding is about 1e-16 throughout.
Matrix sampled_rates(const Model& model, std::span<const double> parameters) {
  const std::size_t n = model.variables.size();
  std::vector<Expr> outputs = model.changes();
  for (const Delay& delay : model.delays) outputs.push_back(delay.constant_lag.value_or(0));
  const Program program = compile(model, outputs);
  Machine<1, Inexact> rates(program);
  rates.set_parameters(parameters);
  rates.run();
  Scatter scatter(model, parameters);
  const auto drawn = [&](std::size_t i, double decades) {
    const double value = scatter.around(i, decades);
    return Inexact(value, 1e-16 * value);
  };
  const std::size_t wanted = 2 * n + 30;
  Matrix values(n);
  Matrix sizes(n);
  for (std::size_t trial = 0; trial < 10 * wanted && values[0].size() < wanted; ++trial) {
    const double decades = trial % 2 == 0 ? 1 : 4;
    for (std::size_t i = 0; i < n; ++i) *rates.variable(i) = drawn(i, decades);
    for (std::size_t j = 0; j < model.delays.size(); ++j) {
      const std::size_t i = model.delays[j].variable;
      *rates.past(j) = rates.output(n + j)->value == 0 ? *rates.variable(i) : drawn(i, decades);
    }
    rates.run();
    bool is_finite = true;
    for (std::size_t i = 0; i < n; ++i)
      is_finite &= std::isfinite(rates.output(i)->value + rates.output(i)->error);
    for (std::size_t i = 0; i < n && is_finite; ++i) {
      values[i].push_back(rates.output(i)->value);
      sizes[i].push_back(std::abs(rates.output(i)->value) + 1e15 * rates.output(i)->error);
    }
  }
  if (values[0].size() < n + 8) return {};
  // Each rate is measured against its own usual size, whatever the units of its variable.
  Vector row_sizes(values[0].size(), 1e-300);
  for (const Vector& column : sizes) {
    double logarithms = 0;
    double count = 0;
    for (const double size : column) {
      logarithms += size > 0 ? std::log(size) : 0;
      count += size > 0 ? 1 : 0;
    }
    const double usual = std::exp(logarithms / std::max(count, 1.0));
    for (std::size_t k = 0; k < column.size(); ++k)
      row_sizes[k] = std::max(row_sizes[k], column[k] / usual);
  }
  for (Vector& column : values) {
    for (std::size_t k = 0; k < column.size(); ++k) column[k] /= row_sizes[k];
  }
  return values;
}

/// 1, 2 or 1/3 for a weight that only rounding keeps from it.
double tidied(double weight) {
  for (int parts = 1; parts <= 12; ++parts) {
    const double fraction = std::round(weight * parts) / parts;
    if (std::abs(fraction - weight) <= 1e-11 * std::abs(weight)) return fraction;
  }
  return weight;
}

}  // namespace

std::vector<Total> conserved_totals(const Model& model, std::span<const double> parameters) {
  const std::size_t n = model.variables.size();
  Matrix columns = n > 1 ? sampled_rates(model, parameters) : Matrix{};
  const Vector lengths = normalise_columns(columns);
  // Gram-Schmidt from the last column to the first, noting what each has become a sum of.
  Matrix recipes(columns.size(), Vector(n));
  std::vector<std::size_t> independent;
  std::vector<Total> totals;
  for (std::size_t i = columns.size(); i-- > 0;) {
    recipes[i][i] = 1;
    for (int pass = 0; pass < 2; ++pass) {
      for (const std::size_t other : independent) {
        const double part = dot(columns[i], columns[other]);
        add_multiple(columns[i], -part, columns[other]);
        add_multiple(recipes[i], -part, recipes[other]);
      }
    }
    if (const double left = length_of(columns[i]); left > kDependent) {
      for (double& entry : columns[i]) entry /= left;
      for (double& entry : recipes[i]) entry /= left;
      independent.push_back(i);
      continue;
    }
    Total total = {Vector(n), i, 0};
    for (std::size_t j = i; j < n; ++j) {
      if (std::abs(recipes[i][j]) <= kDependent) continue;
      total.weights[j] = j == i ? 1 : tidied(recipes[i][j] * lengths[i] / lengths[j]);
      total.value += total.weights[j] * parameters[model.variables[j].initial_parameter];
    }
    totals.insert(totals.begin(), std::move(total));
  }
  if (independent.empty()) totals.clear();
  return totals;
}

LinearSystem within_totals(const LinearSystem& system, std::span<const Total> totals) {
  const std::size_t n = system.size;
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < n; ++i) {
    const auto leads = [&](const Total& total) { return total.leader == i; };
    if (std::none_of(totals.begin(), totals.end(), leads)) kept.push_back(i);
  }
  LinearSystem smaller(kept.size());
  for (const LinearSystem::Term& term : system.terms) {
    for (std::size_t i = 0; i < kept.size(); ++i) {
      const std::span row = std::span(term.matrix).subspan(kept[i] * n, n);
      for (std::size_t j = 0; j < kept.size(); ++j) {
        double entry = row[kept[j]];
        double size = std::abs(entry);
        for (const Total& total : totals) {
          const double weight = total.weights[kept[j]];
          if (weight == 0) continue;
          entry -= weight * row[total.leader];
          size += std::abs(weight * row[total.leader]);
        }
        if (!(std::abs(entry) < 1e-13 * size)) smaller.add(term.lag, i, j, entry);
      }
    }
  }
  return smaller;
}

}  // namespace poplab
