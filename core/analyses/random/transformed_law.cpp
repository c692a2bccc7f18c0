#include "core/analyses/random/transformed_law.hpp"

#include <algorithm>
#include <map>

#include "core/numerics/ordering.hpp"
#include "core/numerics/quadrature.hpp"
#include "core/numerics/roots.hpp"
#include "core/numerics/subdivision.hpp"

namespace poplab {
namespace {

/// The normal score beyond which X is left out: 1e-12 on each side.
constexpr double kFurthestScore = 7;
constexpr double kNegligibleMass = 1e-11;
constexpr std::size_t kMostEvaluations = 5000;
constexpr std::size_t kMostJumps = 64;

}  // namespace

double TransformedLaw::Stretch::at(double share) const {
  if (!logarithmic || share <= 0 || share >= 1) return range.at(share);
  return range.lower * std::exp(share * std::log(range.upper / range.lower));
}

double TransformedLaw::Stretch::share_of(double x) const {
  return logarithmic ? std::log(x / range.lower) / std::log(range.upper / range.lower)
                     : (x - range.lower) / range.width();
}

double TransformedLaw::Stretch::slope(double share) const {
  return logarithmic ? at(share) * std::log(range.upper / range.lower) : range.width();
}

double TransformedLaw::Branch::share_where(double y) const {
  const double side = first < last ? 1 : -1;
  return sign_change([&](double share) { return side * (y - curve(share)); }, shares.lower,
                     shares.upper);
}

/// Finds where g has values, and interpolates it there.
struct TransformedLaw::Builder {
  TransformedLaw& result;
  const std::function<double(double)>& function;
  std::map<double, double> known = {};
  ChebyshevGrid grid{12};

  double g(double x) {
    const auto [entry, is_new] = known.try_emplace(x);
    if (is_new) entry->second = function(x);
    return entry->second;
  }

  /// Times of events go as the logarithm of a small start, which in these shares is a straight
  /// line.
  static Stretch stretch_over(Range range) {
    return {range, range.lower > 0 && range.upper > 3 * range.lower};
  }

  void run(std::span<const double> splits) {
    const Law& law = result.law_;
    const auto input_at = [&](double score) {
      const double x = law.quantile(normal_tails(score));
      return law.support().lower == 0 ? std::max(x, 1e-200) : x;
    };
    std::vector<double> scores = {-kFurthestScore, -2.5, 0.0, 2.5, kFurthestScore};
    for (const double split : splits.size() <= kMostJumps ? splits : splits.first(0)) {
      if (std::abs(split) < kFurthestScore) scores.push_back(split);
    }
    std::sort(scores.begin(), scores.end());
    // An interpolant reads its ends, which must lie on its own side of a jump.
    const auto inset = [&](double score) {
      return std::binary_search(splits.begin(), splits.end(), score) ? 1e-12 : 0;
    };
    std::vector<Range> ranges;
    for (std::size_t i = 1; i < scores.size(); ++i) {
      const Range inputs = {input_at(scores[i - 1] + inset(scores[i - 1])),
                            input_at(scores[i] - inset(scores[i]))};
      if (inputs.width() > 0) ranges.push_back(inputs);
    }
    subdivide_evenly(std::move(ranges), [&](Range range) { return cover(range); });
  }

  Halves<Range> cover(Range range) {
    const double mass = result.mass(range.lower, range.upper);
    if (!(mass > 0)) return std::nullopt;
    const Stretch stretch = stretch_over(range);
    std::vector<double> values;
    for (const double share : grid.points()) values.push_back(g(stretch.at(share)));
    const auto exists = [](double value) { return std::isfinite(value); };
    if (std::none_of(values.begin(), values.end(), exists)) return std::nullopt;
    const bool may_split = mass > kNegligibleMass && known.size() < kMostEvaluations &&
                           range.width() > 1e-11 * std::abs(range.upper);
    if (!std::all_of(values.begin(), values.end(), exists)) {
      if (may_split) return split_at_edge(stretch, values);
      result.unresolved_ += mass;
      return std::nullopt;
    }
    const Chebyshev curve = grid.interpolate(values);
    // The density divides by the slope, so the error must be small beside the least of that.
    double gentlest = kInfinity;
    double size = 0;
    for (std::size_t j = 1; j < values.size(); ++j) {
      gentlest = std::min(gentlest, std::abs(values[j] - values[j - 1]) /
                                        (grid.points()[j] - grid.points()[j - 1]));
      size = std::max({size, std::abs(values[j]), std::abs(values[0])});
    }
    const double allowed = (1e-7 * gentlest + result.accuracy_ * size) * std::max(1.0, 1e-4 / mass);
    if (curve.tail() > allowed && may_split) return halves_at(range, stretch.at(0.5));
    if (curve.tail() > 1000 * allowed) result.unresolved_ += mass;
    add_branches(stretch, curve);
    return std::nullopt;
  }

  /// The two sides of a place where g begins or ceases to have values.
  Halves<Range> split_at_edge(const Stretch& stretch, const std::vector<double>& values) {
    std::size_t j = 1;
    while (std::isfinite(values[j]) == std::isfinite(values[0])) ++j;
    const auto is_like_first = [&](double share) {
      return std::isfinite(g(stretch.at(share))) == std::isfinite(values[0]);
    };
    const auto is_narrow = [&](Bracket shares) {
      const Range inputs = {stretch.at(shares.inside), stretch.at(shares.outside)};
      return inputs.width() < 1e-9 * std::min(std::abs(inputs.upper), stretch.range.width()) ||
             result.mass(inputs.lower, inputs.upper) < 1e-13;
    };
    const Bracket edge =
        bisect(is_like_first, {grid.points()[j - 1], grid.points()[j]}, 45, is_narrow);
    return std::array{Range{stretch.range.lower, stretch.at(edge.inside)},
                      Range{stretch.at(edge.outside), stretch.range.upper}};
  }

  void add_branches(const Stretch& stretch, const Chebyshev& curve) {
    const Chebyshev slope = curve.derivative();
    std::vector<double> turns = slope.sign_changes();
    turns.push_back(1);
    double from = 0;
    for (const double to : turns) {
      const Branch branch{stretch,
                          curve,
                          slope,
                          {from, to},
                          curve(from),
                          curve(to),
                          result.mass(stretch.at(from), stretch.at(to))};
      result.branches_.push_back(branch);
      result.probability_ += branch.mass;
      result.values_.include(branch.first);
      result.values_.include(branch.last);
      from = to;
    }
  }
};

TransformedLaw::TransformedLaw(const Law& law, const std::function<double(double)>& g,
                               double accuracy, std::span<const double> splits)
    : law_(law), accuracy_(accuracy) {
  Builder{*this, g}.run(splits);
  sort_by(branches_,
          [](const Branch& branch) { return branch.stretch.at(branch.shares.middle()); });
}

double TransformedLaw::mass(double from, double to) const {
  return probability_between(law_.tails(from), law_.tails(to));
}

bool TransformedLaw::is_monotone() const {
  double rising = 0;
  double falling = 0;
  for (const Branch& branch : branches_) {
    const double change = branch.last - branch.first;
    if (std::abs(change) > 30 * accuracy_ * std::abs(branch.first))
      (change > 0 ? rising : falling) += branch.mass;
  }
  return std::min(rising, falling) < 1e-9;
}

double TransformedLaw::cdf(double y) const {
  double sum = 0;
  for (const Branch& branch : branches_) {
    if (y >= branch.values().upper) {
      sum += branch.mass;
    } else if (y > branch.values().lower) {
      const double before =
          mass(branch.stretch.at(branch.shares.lower), branch.stretch.at(branch.share_where(y)));
      sum += branch.first < branch.last ? before : branch.mass - before;
    }
  }
  return std::min(sum, 1.0);
}

double TransformedLaw::pdf(double y) const {
  if (!branches_.empty() && values_.width() <= 30 * accuracy_ * std::abs(values_.upper))
    return kNoValue;
  double sum = 0;
  double counted = kNoValue;
  for (const Branch& branch : branches_) {
    // Neighbours meet only to rounding. A value there must be counted once: not twice, nor never.
    const double slack = 1e-13 * (std::abs(y) + branch.values().width());
    if (y < branch.values().lower - slack || y > branch.values().upper + slack) continue;
    const double share = branch.share_where(branch.values().clamp(y));
    const double x = branch.stretch.at(share);
    if (std::abs(x - counted) <= 1e-9 * std::abs(x)) continue;
    counted = x;
    sum += law_.density(x) * branch.stretch.slope(share) / std::abs(branch.slope(share));
  }
  return sum;
}

double TransformedLaw::quantile(double share) const {
  if (branches_.empty()) return kNoValue;
  return sign_change([&](double y) { return share * probability_ - cdf(y); }, values_.lower,
                     values_.upper);
}

/// Over the normal score of X, where every law has the same smooth weight.
double TransformedLaw::expectation(const std::function<double(double)>& of) const {
  double sum = 0;
  double weights = 0;
  for (const Branch& branch : branches_) {
    const auto score_at = [&](double share) {
      return Range{-kFurthestScore, kFurthestScore}.clamp(
          normal_quantile(law_.tails(branch.stretch.at(share))));
    };
    const Range scores = {score_at(branch.shares.lower), score_at(branch.shares.upper)};
    for (const QuadratureNode& node : kronrod_nodes()) {
      const double score = scores.at(node.share);
      const double weight = node.weight * scores.width() * std::exp(-score * score / 2);
      const double x = branch.stretch.range.clamp(law_.quantile(normal_tails(score)));
      sum += weight * of(branch.curve(branch.stretch.share_of(x)));
      weights += weight;
    }
  }
  return sum / weights;
}

}  // namespace poplab
