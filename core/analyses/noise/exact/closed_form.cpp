#include "core/analyses/noise/exact/closed_form.hpp"

#include <map>
#include <numbers>

namespace poplab {
namespace {

/// A sum of terms c N^p (ln N)^q, by (p, q).
using Powers = std::pair<double, double>;
using Terms = std::map<Powers, double>;
using MaybeTerms = std::optional<Terms>;

constexpr Powers kConstant = {0, 0};
constexpr Powers kLogarithm = {0, 1};
constexpr Powers kLinear = {1, 0};
constexpr std::size_t kMostTerms = 16;

Terms sum(Terms a, const Terms& b, double factor = 1) {
  for (const auto& [powers, coefficient] : b) {
    if ((a[powers] += factor * coefficient) == 0) a.erase(powers);
  }
  return a;
}

Terms product(const Terms& a, const Terms& b) {
  Terms total;
  for (const auto& [p, c] : a) {
    for (const auto& [q, d] : b)
      total = sum(total, {{{p.first + q.first, p.second + q.second}, c * d}});
  }
  return total;
}

Terms constant(double value) { return sum({}, {{kConstant, value}}); }

/// The coefficients of these two, if there are no other terms.
std::optional<std::pair<double, double>> only(Terms terms, Powers one, Powers other) {
  const std::pair found = {terms[one], terms[other]};
  return terms.size() == (one == other ? 1 : 2) ? std::optional(found) : std::nullopt;
}

std::optional<double> number_in(const Terms& terms) {
  const auto found = only(terms, kConstant, kConstant);
  return found ? std::optional(found->first) : std::nullopt;
}

MaybeTerms power(const Terms& base, double exponent) {
  if (base.size() != 1 || base.begin()->first.second != 0) return std::nullopt;
  const auto [powers, coefficient] = *base.begin();
  return Terms{{{powers.first * exponent, 0}, std::pow(coefficient, exponent)}};
}

MaybeTerms logarithm(const Terms& terms, double factor) {
  if (terms.size() != 1 || terms.begin()->first.second != 0) return std::nullopt;
  const auto [powers, coefficient] = *terms.begin();
  return sum({}, {{kConstant, std::log(coefficient)}, {kLogarithm, powers.first}}, factor);
}

MaybeTerms combine(Op op, const Terms& a, const Terms& b, const Terms& c) {
  const std::optional<double> x = number_in(a);
  const std::optional<double> y = number_in(b);
  const std::optional<double> z = number_in(c);
  if (x && y && z) return constant(apply(op, *x, *y, *z));
  switch (op) {
    case Op::negate: return sum({}, a, -1);
    case Op::add: return sum(a, b);
    case Op::subtract: return sum(a, b, -1);
    case Op::square: return product(a, a);
    case Op::multiply: return product(a, b);
    case Op::divide: {
      const MaybeTerms inverse = power(b, -1);
      return inverse ? MaybeTerms(product(a, *inverse)) : std::nullopt;
    }
    case Op::sqrt: return power(a, 0.5);
    case Op::power: return y ? power(a, *y) : std::nullopt;
    case Op::log: return logarithm(a, 1);
    case Op::log10: return logarithm(a, std::numbers::log10e);
    case Op::select: return x ? MaybeTerms(*x == 0 ? c : b) : std::nullopt;
    default: return std::nullopt;
  }
}

MaybeTerms form_of(const Problem& base, Expr root) {
  const Graph& graph = base.model->graph;
  std::map<Expr, Terms> forms;
  for (const Expr expr : graph.reachable({&root, 1})) {
    const Node node = graph[expr];
    const auto operand = [&](unsigned i) {
      return i < operand_count(node.op) ? forms[node.operands[i]] : Terms();
    };
    MaybeTerms form = Terms{{kLinear, 1}};
    if (node.op == Op::constant) form = constant(node.value);
    if (node.op == Op::parameter) form = constant(base.parameters[node.index]);
    if (operand_count(node.op) > 0) form = combine(node.op, operand(0), operand(1), operand(2));
    if (!form || form->size() > kMostTerms) return std::nullopt;
    forms[expr] = *form;
  }
  return forms[root];
}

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
  const MaybeTerms drift = form_of(base, base.model->rates()[0]);
  if (!drift) return std::nullopt;
  Terms variance;
  for (const Expr factor : variable.noise) {
    const MaybeTerms noise = form_of(base, factor);
    if (!noise) return std::nullopt;
    variance = sum(variance, product(*noise, *noise));
  }
  const std::optional<double> additive = number_in(variance);
  if (const auto line = only(*drift, kConstant, kLinear); line && additive) {
    // Only a root or a logarithm would make the terms, which assume N > 0, differ from the text.
    for (const Expr part : base.model->graph.reachable(base.model->rates())) {
      const Node node = base.model->graph[part];
      if (node.uses_state && (node.op == Op::sqrt || node.op == Op::power || node.op == Op::log))
        return std::nullopt;
    }
    return Linear{false, start, line->first, line->second, *additive};
  }
  const auto proportional = only(variance, {2, 0}, {2, 0});
  const auto line = only(*drift, kLinear, {1, 1});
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
