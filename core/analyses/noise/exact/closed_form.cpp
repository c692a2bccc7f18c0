#include "core/analyses/noise/exact/closed_form.hpp"

#include <numbers>

#include "core/model/symbolic/power_sum.hpp"

namespace poplab {
namespace {

/// dy = (push + pull y) dt + sqrt(variance_rate) dW, where y is the variable or its logarithm.
struct Linear {
  bool is_logarithm;
  double first;
  double push;
  double pull;
  double variance_rate;
};

std::optional<Linear> recognise(const Problem& base, bool is_stratonovich) {
  const Variable& variable = base.model->variables[0];
  const double start = starting_value(base);
  const std::optional<PowerSum> drift =
      power_sum_of(base.model->graph, base.model->rates()[0], base.parameters);
  if (!drift) return std::nullopt;
  PowerSum variance;
  for (const Expr factor : variable.noise) {
    const std::optional<PowerSum> noise = power_sum_of(base.model->graph, factor, base.parameters);
    if (!noise) return std::nullopt;
    variance = add_sums(variance, multiply_sums(*noise, *noise));
  }
  const std::optional<double> additive = constant_of(variance);
  if (const auto line = coefficients_of(*drift, kConstantTerm, kLinearTerm); line && additive) {
    // Only a root or a logarithm would make the terms, which assume N > 0, differ from the text.
    for (const Expr part : base.model->graph.reachable(base.model->rates())) {
      const Node node = base.model->graph[part];
      if (node.uses_state && (node.op == Op::sqrt || node.op == Op::power || node.op == Op::log))
        return std::nullopt;
    }
    return Linear{false, start, line->first, line->second, *additive};
  }
  const auto proportional = coefficients_of(variance, {2, 0}, {2, 0});
  const auto line = coefficients_of(*drift, kLinearTerm, {1, 1});
  if (!proportional || !line || !(start > 0)) return std::nullopt;
  const double rate = proportional->first;
  return Linear{true, std::log(start), line->first - (is_stratonovich ? 0 : rate / 2), line->second,
                rate};
}

/// The normal law of y at one time.
struct LawAtTime {
  bool is_logarithm;
  double mean;
  double variance;

  LawAtTime(const Linear& linear, double elapsed) : is_logarithm(linear.is_logarithm) {
    const auto growth = [&](double rate) {
      return rate == 0 ? elapsed : std::expm1(rate * elapsed) / rate;
    };
    mean = linear.first + (linear.push + linear.pull * linear.first) * growth(linear.pull);
    variance = linear.variance_rate * growth(2 * linear.pull);
  }

  [[nodiscard]] double value_at(double score) const {
    const double y = mean + score * std::sqrt(variance);
    return is_logarithm ? std::exp(y) : y;
  }
  [[nodiscard]] double score_of(double x) const {
    return ((is_logarithm ? std::log(std::max(x, 0.0)) : x) - mean) / std::sqrt(variance);
  }
  [[nodiscard]] double pdf(double x) const {
    if (variance == 0) return kNoValue;
    if (is_logarithm && x <= 0) return 0;
    const double score = score_of(x);
    return std::exp(-score * score / 2) / std::sqrt(2 * std::numbers::pi * variance) /
           (is_logarithm ? x : 1);
  }
  [[nodiscard]] double cdf(double x) const {
    const double score = score_of(x);
    return std::isnan(score) ? 1 : normal_tails(score).below;
  }
};

Snapshot snapshot_of(const LawAtTime& law, double time) {
  constexpr int gaps = 100;
  Snapshot snapshot{time, {}, {}};
  for (int i = 0; i <= gaps && law.variance > 0; ++i) {
    snapshot.x.push_back(law.value_at(Range{-4, 4}.at(static_cast<double>(i) / gaps)));
    snapshot.pdf.push_back(law.pdf(snapshot.x.back()));
  }
  return snapshot;
}

}  // namespace

std::optional<RandomAnswer> closed_form_law(const RandomProblem& problem, bool is_stratonovich) {
  const Problem& base = problem.base;
  const std::optional<Linear> linear = recognise(base, is_stratonovich);
  if (!linear) return std::nullopt;
  const auto law_at = [&](double time) { return LawAtTime(*linear, time - base.start); };
  const double score =
      normal_quantile({(1 + problem.options.level) / 2, (1 - problem.options.level) / 2});
  RandomAnswer answer(problem);
  for (std::size_t k = 0; k < base.times.size(); ++k) {
    const LawAtTime law = law_at(base.times[k]);
    const double v = law.variance;
    answer.mean[k] = law.is_logarithm ? std::exp(law.mean + v / 2) : law.mean;
    answer.variance[k] = law.is_logarithm ? std::exp(2 * (law.mean + v)) * -std::expm1(-v) : v;
    answer.lower[k] = law.value_at(-score);
    answer.median[k] = law.value_at(0);
    answer.upper[k] = law.value_at(score);
  }
  if (const std::optional<DensityRequest>& density = problem.options.density) {
    const LawAtTime law = law_at(density->t);
    Curve curve;
    for (const double x : density->x) {
      curve.pdf.push_back(law.pdf(x));
      curve.cdf.push_back(law.cdf(x));
    }
    answer.density = curve;
  }
  for (const double time : problem.snapshot_times())
    answer.snapshots.push_back(snapshot_of(law_at(time), time));
  return answer;
}

}  // namespace poplab
