#include "core/analyses/fit/transition.hpp"

#include <algorithm>
#include <numbers>

#include "core/model/symbolic/algebra.hpp"
#include "core/numerics/quadrature.hpp"

namespace poplab {
namespace {

/// The noise that defines z, at the moment that is held as one more parameter.
Expr frozen_noise(Graph& graph, const Model& model) {
  const std::vector<Expr>& factors = model.variables[0].noise;
  const Expr noise = factors.size() == 1 ? graph.make(Op::abs, factors[0])
                                         : graph.make(Op::sqrt, variance_rate(graph, model));
  return graph.substitute(noise, graph.leaf(Op::time),
                          graph.leaf(Op::parameter, model.parameters.size()));
}

Program compile_noise(const Model& model) {
  Graph graph = model.graph;
  const Expr noise = frozen_noise(graph, model);
  return compile(graph, std::array{noise, partial(graph, noise, Model::variable_leaf(0))}, 1);
}

Program compile_drift(const Model& model, bool is_stratonovich) {
  Graph g = model.graph;
  const auto by_size = [&](Expr expr) { return partial(g, expr, Model::variable_leaf(0)); };
  const Expr variance = variance_rate(g, model);
  const Expr rate = ito_drift(g, model, is_stratonovich);
  const Expr noise = frozen_noise(g, model);
  const Expr share =
      g[variance].uses_time ? g.divide(variance, g.multiply(noise, noise)) : g.constant(1);
  const Expr drift = g.subtract(g.divide(rate, noise),
                                g.multiply(g.multiply(g.constant(0.5), share), by_size(noise)));
  const Expr slope = g.multiply(noise, by_size(drift));
  return compile(g, std::array{drift, slope, g.multiply(noise, by_size(slope)), share}, 1);
}

/// (exp(x) - 1) / x
double growth_factor(double x) { return std::abs(x) < 1e-8 ? 1 + x / 2 : std::expm1(x) / x; }

}  // namespace

Expr variance_rate(Graph& graph, const Model& model) {
  Expr sum = graph.constant(0);
  for (const Expr factor : model.variables[0].noise) {
    sum = graph.add(sum, graph.multiply(factor, factor));
  }
  return sum;
}

Expr ito_drift(Graph& graph, const Model& model, bool is_stratonovich) {
  if (!is_stratonovich) return model.rates()[0];
  const Expr slope = partial(graph, variance_rate(graph, model), Model::variable_leaf(0));
  return graph.add(model.rates()[0], graph.multiply(graph.constant(0.25), slope));
}

bool noise_varies(const Model& model) {
  const std::vector<Expr>& factors = model.variables[0].noise;
  return std::any_of(factors.begin(), factors.end(),
                     [&](Expr factor) { return model.graph[factor].uses_time; });
}

Transition::Transition(const Model& model, bool is_stratonovich)
    : noise_program_(compile_noise(model)),
      drift_program_(compile_drift(model, is_stratonovich)),
      noise_(noise_program_),
      drift_(drift_program_),
      noise_varies_(noise_varies(model)) {}

void Transition::set_parameters(const ParameterValues& values) {
  values_ = values;
  values_.push_back(0);
  noise_.set_parameters(values_);
  drift_.set_parameters(values_);
}

void Transition::enter(const Gap& gap, std::size_t steps) {
  start_ = gap.times.start;
  step_ = gap.times.length() / static_cast<double>(steps);
  if (!noise_varies_) return;
  values_.back() = start_ + gap.times.length() / 2;
  noise_.set_parameters(values_);
  drift_.set_parameters(values_);
}

double Transition::noise_at(double size) {
  *noise_.variable(0) = size;
  return noise_.value_at(0);
}

bool Transition::is_noisy_at(double size, double time) {
  enter({{time, time}}, 1);
  return noise_at(size) > 0;
}

/// In z. Between positive sizes it integrates over their logarithm, in which usual noises are tame.
double Transition::distance(double from, double to) {
  const bool by_ratio = from > 0 && to > 0;
  const double width = by_ratio ? std::log(to / from) : to - from;
  if (by_ratio) {
    // The commonest noise, a multiple of the size, needs no quadrature.
    const double middle = from * std::exp(width / 2);
    const double per_head = noise_at(middle) / middle;
    const auto agrees = [&](double size) {
      return std::abs(noise_at(size) / size - per_head) <= 1e-14 * per_head;
    };
    if (agrees(from) && agrees(to)) return width / per_head;
  }
  double sum = 0;
  for (const QuadratureNode& node : kronrod_nodes()) {
    const double size = by_ratio ? from * std::exp(node.share * width) : from + node.share * width;
    sum += node.weight * (by_ratio ? size : 1) / noise_at(size);
  }
  return sum * width;
}

/// Follows size' = noise(size) to another z. The size is NaN past the edge of the model's range.
Transition::LampertiPoint Transition::moved(LampertiPoint point, double z) {
  constexpr int most_steps = 150;
  for (int step = 0; point.z != z; ++step) {
    const double k1 = noise_at(point.size);
    const double longest = 0.15 / std::abs(*noise_.output(1));
    if (step == most_steps || !(k1 > 0) || !(longest > 0)) return {z, kNoValue};
    const double h = std::clamp(z - point.z, -longest, longest);
    const double k2 = noise_at(point.size + h / 2 * k1);
    const double k3 = noise_at(point.size + h / 2 * k2);
    const double k4 = noise_at(point.size + h * k3);
    point = {std::abs(h) < longest ? z : point.z + h,
             point.size + h / 6 * (k1 + 2 * (k2 + k3) + k4)};
  }
  return point;
}

Transition::Kernel Transition::kernel(LampertiPoint point, std::size_t step) {
  *drift_.variable(0) = point.size;
  const double drift = drift_.value_at(start_ + (static_cast<double>(step) + 0.5) * step_);
  const double x = *drift_.output(1) * step_;
  const double share = *drift_.output(3);
  const double first = growth_factor(x);
  // The drift's bend acts on the variance as that builds up, and its effect decays with the rest.
  const double bias = *drift_.output(2) * share / 4 * first * first * step_;
  return {point.z + (drift * first + bias) * step_, share * step_ * first * (1 + x * first / 2),
          1 + x * first};
}

/// The mean path from the first count, with the variance of z along it.
std::vector<Transition::Slice> Transition::run_forward(const Gap& gap, std::size_t steps) {
  std::vector<Slice> path = {{{0, gap.from}, {}, 0}};
  for (std::size_t k = 0; k < steps; ++k) {
    const Kernel onward = path[k].onward = kernel(path[k].centre, k);
    path.push_back({moved(path[k].centre, onward.mean),
                    {},
                    onward.slope * onward.slope * path[k].variance + onward.variance});
  }
  return path;
}

/// By Gauss and Newton: the drift is linearised along the path, and the linear model's law is
/// conditioned on arriving at `end`.
std::vector<Transition::Slice> Transition::likeliest_path(const Gap& gap, std::size_t steps,
                                                          double end) {
  std::vector<Slice> path = run_forward(gap, steps);
  if (!std::isfinite(path.back().centre.size + path.back().variance)) {
    for (std::size_t k = 1; k < steps; ++k) {
      const double share = static_cast<double>(k) / static_cast<double>(steps);
      path[k].centre = moved(path[k - 1].centre, end * share);
      path[k].onward = kernel(path[k].centre, k);
    }
  }
  std::vector<double> means(steps + 1);
  std::vector<double> variances(steps + 1);
  for (int pass = 0; pass < 20; ++pass) {
    for (std::size_t k = 0; k < steps; ++k) {
      const Kernel& onward = path[k].onward;
      means[k + 1] = onward.mean + onward.slope * (means[k] - path[k].centre.z);
      variances[k + 1] = onward.slope * onward.slope * variances[k] + onward.variance;
    }
    double mean = end;
    double variance = 0;
    bool has_settled = true;
    for (std::size_t k = steps - 1; k > 0; --k) {
      Slice& slice = path[k];
      const double gain = variances[k] * slice.onward.slope / variances[k + 1];
      mean = means[k] + gain * (mean - means[k + 1]);
      variance = slice.variance =
          variances[k] * slice.onward.variance / variances[k + 1] + gain * gain * variance;
      has_settled &= std::abs(mean - slice.centre.z) < 0.5 * std::sqrt(variance);
      const LampertiPoint next = moved(slice.centre, pass < 4 ? mean : (mean + slice.centre.z) / 2);
      if (std::isnan(next.size)) continue;
      slice.centre = next;
      slice.onward = kernel(next, k);
    }
    if (has_settled) break;
  }
  return path;
}

/// The log density of z = `end`, by the trapezoid rule at each inner slice.
double Transition::chain(const std::vector<Slice>& path, double end) {
  constexpr double most_each_way = 60;
  /// A step from one node: the logarithm of its density at z is height - (z - mean)^2 * sharpness.
  struct Source {
    double mean;
    double sharpness;
    double height;
  };
  const auto source_of = [](const Kernel& step, double log_mass) {
    return Source{step.mean, 0.5 / step.variance,
                  log_mass - std::log(2 * std::numbers::pi * step.variance) / 2};
  };
  std::vector<Source> sources = {source_of(path[0].onward, 0)};
  std::vector<double> terms;
  const auto log_density_at = [&](double z) {
    double greatest = -kInfinity;
    terms.clear();
    for (const Source& from : sources) {
      terms.push_back(from.height - (z - from.mean) * (z - from.mean) * from.sharpness);
      greatest = std::max(greatest, terms.back());
    }
    double sum = 0;
    for (const double term : terms) sum += term > greatest - 25 ? std::exp(term - greatest) : 0;
    return greatest + std::log(sum);
  };
  const std::size_t steps = path.size() - 1;
  // More steps also look further out, so that a comparison of two chains tests both errors.
  const double reach = 5 + std::log2(static_cast<double>(steps)) / 2;
  for (std::size_t k = 1; k < steps; ++k) {
    const Slice& slice = path[k];
    const double sharpness = 1 / path[k - 1].onward.variance +
                             std::pow(std::max(1.0, slice.onward.slope), 2) / slice.onward.variance;
    const double spacing = 1.1 / std::sqrt(sharpness);
    const double each_way = std::ceil(reach * std::sqrt(slice.variance) / spacing);
    std::vector<Source> next;
    for (const int side : {-1, 1}) {
      LampertiPoint point = slice.centre;
      for (int i = side < 0 ? 1 : 0; i <= each_way && i <= most_each_way; ++i) {
        point = moved(point, slice.centre.z + side * i * spacing);
        if (std::isnan(point.size)) break;
        // A step much narrower than the grid that receives it would be counted many times or never.
        Kernel onward = kernel(point, k);
        onward.variance = std::max(onward.variance, slice.onward.variance / 2);
        const Source node = source_of(onward, log_density_at(point.z) + std::log(spacing));
        if (std::isfinite(node.height + node.mean + node.sharpness)) next.push_back(node);
      }
    }
    sources = std::move(next);
  }
  return log_density_at(end);
}

double Transition::log_density(const Gap& gap, std::size_t steps) {
  enter(gap, steps);
  const double end = distance(gap.from, gap.to);
  const double stretch = std::log(noise_at(gap.to));
  if (!std::isfinite(end + stretch)) return -kInfinity;
  if (steps > 1) return chain(likeliest_path(gap, steps, end), end) - stretch;
  const Kernel step = kernel({0, gap.from}, 0);
  const double miss = end - step.mean;
  return -(miss * miss / step.variance + std::log(2 * std::numbers::pi * step.variance)) / 2 -
         stretch;
}

bool Transition::may_reach_zero(const Gap& gap) {
  enter(gap, 1);
  const double least = std::min(gap.from, gap.to);
  return least > 0 && !(noise_at(0) > 0) && distance(1e-12 * least, least) < 4 * std::sqrt(step_);
}

double Transition::beyond_reach(const Gap& gap) {
  enter(gap, 1);
  return moved({0, std::max(gap.from, gap.to)}, 4 * std::sqrt(step_)).size;
}

double Transition::size_at_score(const Gap& gap, std::size_t steps, double score) {
  enter(gap, steps);
  const Slice last = run_forward(gap, steps).back();
  const double size = moved(last.centre, last.centre.z + score * std::sqrt(last.variance)).size;
  return std::isnan(size) && score < 0 && last.centre.size > 0 ? 0 : size;
}

double Transition::score(const Gap& gap, std::size_t steps) {
  enter(gap, steps);
  const Slice last = run_forward(gap, steps).back();
  return (distance(gap.from, gap.to) - last.centre.z) / std::sqrt(last.variance);
}

}  // namespace poplab
