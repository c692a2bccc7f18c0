#include "core/analyses/fit/per_capita.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "core/model/machine/machine.hpp"
#include "core/numerics/linear_algebra.hpp"

namespace poplab {
namespace {

/// Growth per head of r (1 - (N/K)^alpha), or of r ln(K/N) where alpha is 0.
struct GrowthLaw {
  double r;
  double capacity;
  double alpha;

  [[nodiscard]] double per_head(double size) const {
    const double crowding = std::log(size / capacity);
    return -r * (alpha == 0 ? crowding : std::expm1(alpha * crowding));
  }

  /// A time `elapsed` after it had the size `first`; NaN past an escape to infinity.
  [[nodiscard]] double size_after(double first, double elapsed) const {
    const double room = std::log(capacity / first);
    if (alpha == 0) return first * std::exp(-room * std::expm1(-r * elapsed));
    const double change = -std::expm1(-alpha * room) * std::expm1(-r * alpha * elapsed);
    return first * std::exp(-std::log1p(change) / alpha);
  }
};

/// Which parameters are r, K and perhaps alpha.
struct Structure {
  std::vector<std::size_t> roles;
  bool is_gompertz;
};

/// By trying the rate at a few points, so that any names and any way of writing it will do.
std::optional<Structure> recognise(const Model& model) {
  if (!is_one_dimensional(model, 0)) return std::nullopt;
  const Expr rate = model.rates()[0];
  std::vector<std::size_t> roles;
  for (std::size_t i = 0; i < model.parameters.size(); ++i) {
    if (depends_on(model.graph, rate, i)) roles.push_back(i);
  }
  if (roles.size() != 2 && roles.size() != 3) return std::nullopt;
  const Program program = compile(model, std::array{rate});
  Machine<1> machine(program);
  const auto follows = [&](GrowthLaw law) {
    ParameterValues values(model.parameters.size());
    const std::array<double, 3> in_order = {law.r, law.capacity, law.alpha};
    for (std::size_t k = 0; k < roles.size(); ++k) values[roles[k]] = in_order[k];
    machine.set_parameters(values);
    const std::array<double, 5> sizes = {1e-6, 0.3, 2.9, 17, 1e12};
    return std::all_of(sizes.begin(), sizes.end(), [&](double size) {
      *machine.variable(0) = size;
      return std::abs(machine.value_at(0) / (size * law.per_head(size)) - 1) < 1e-10;
    });
  };
  do {
    if (follows({0.37, 5.3, roles.size() == 3 ? 1.9 : 1})) return Structure{roles, false};
    if (roles.size() == 2 && follows({0.37, 5.3, 0})) return Structure{roles, true};
  } while (std::next_permutation(roles.begin(), roles.end()));
  return std::nullopt;
}

struct Regression {
  GrowthLaw law;
  double r_squared;
};

/// On (size / the greatest size)^alpha - 1, which keeps its digits in any unit and at any exponent.
Regression regress(const Vector& sizes, Vector rates, double alpha) {
  const double greatest = *std::max_element(sizes.begin(), sizes.end());
  Vector crowding;
  for (const double size : sizes) {
    const double logarithm = std::log(size / greatest);
    crowding.push_back(alpha == 0 ? logarithm : std::expm1(alpha * logarithm));
  }
  const auto centre = [](Vector& values) {
    const double mean =
        std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
    for (double& value : values) value -= mean;
    return mean;
  };
  const double mean_crowding = centre(crowding);
  const double mean_rate = centre(rates);
  const double slope = dot(crowding, rates) / dot(crowding, crowding);
  const double at_greatest = mean_rate - slope * mean_crowding;
  const double root = -at_greatest / slope;
  return {{alpha == 0 ? -slope : at_greatest - slope,
           greatest * std::exp(alpha == 0 ? root : std::log1p(root) / alpha), alpha},
          slope * dot(crowding, rates) / dot(rates, rates)};
}

Vector rates_per_head(const Data& data) {
  Vector rates;
  for (std::size_t i = 0; i < data.t.size(); ++i) {
    const std::size_t from = std::min(i, data.t.size() - 2);
    rates.push_back((data.values[from + 1] - data.values[from]) /
                    (data.t[from + 1] - data.t[from]) / data.values[i]);
  }
  return rates;
}

void trace_line(const GrowthLaw& law, PerCapitaFit& fit) {
  constexpr double steps = 50;
  Range sizes = finite_range(fit.sizes);
  if (Range{sizes.lower / 2, 2 * sizes.upper}.contains(law.capacity)) sizes.include(law.capacity);
  for (int k = 0; k <= steps; ++k) {
    const double size = sizes.lower * std::pow(sizes.upper / sizes.lower, k / steps);
    fit.line_sizes.push_back(size);
    fit.line_rates.push_back(law.per_head(size));
  }
}

}  // namespace

PerCapitaFit fit_per_capita(const FitProblem& problem, const std::vector<double>& exponents) {
  const Model& model = problem.model();
  const std::optional<Structure> structure = recognise(model);
  if (!structure || problem.base.quantity != 0) {
    throw Refusal("unsuited-model.per-capita", {{"path", "model"}});
  }
  require_positive(problem.data, "not-positive.per-capita");
  const Data data = averaged(problem.data);
  if (data.t.size() < 3) {
    throw Refusal("too-few-data.per-capita",
                  {{"path", "data"}, {"count", static_cast<double>(data.t.size())}});
  }
  PerCapitaFit fit;
  fit.estimated = structure->roles;
  fit.sizes = data.values;
  fit.rates = rates_per_head(data);
  const bool scans = fit.estimated.size() == 3;
  Regression best =
      regress(fit.sizes, fit.rates, scans ? exponents[0] : (structure->is_gompertz ? 0 : 1));
  for (std::size_t k = 0; scans && k < exponents.size(); ++k) {
    const Regression trial = regress(fit.sizes, fit.rates, exponents[k]);
    fit.scan.push_back(trial.r_squared);
    if (trial.r_squared > best.r_squared) best = trial;
  }
  const GrowthLaw law = best.law;
  if (!std::isnormal(law.capacity)) throw Refusal("no-capacity", {{"path", "data"}});
  fit.r_squared = best.r_squared;
  trace_line(law, fit);

  std::optional<double> escape;
  const auto size_at = [&](double time) {
    const double size = law.size_after(data.values[0], time - data.t[0]);
    if (std::isfinite(size)) return size;
    if (!escape || std::abs(time - data.t[0]) < std::abs(*escape - data.t[0])) escape = time;
    return kNoValue;
  };
  for (const double time : problem.data.t) fit.curve.fitted.push_back(size_at(time));
  for (const double time : problem.base.times) fit.curve.forecast.push_back(size_at(time));
  fit.parameters = problem.base.parameters;
  const std::array<double, 3> estimates = {law.r, law.capacity, law.alpha};
  for (std::size_t k = 0; k < fit.estimated.size(); ++k) {
    fit.parameters[fit.estimated[k]] = estimates[k];
  }
  fit.parameters[model.variables[0].initial_parameter] = size_at(problem.base.start);
  if (law.r < 0) {
    fit.warnings.push_back({"no-ceiling", {{"name", model.parameters[fit.estimated[1]].name}}});
  }
  if (escape) fit.warnings.push_back({"blow-up.per-capita", {{"t", *escape}}});
  return fit;
}

}  // namespace poplab
