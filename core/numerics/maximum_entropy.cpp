#include "core/numerics/maximum_entropy.hpp"

#include <array>
#include <vector>

#include "core/numerics/newton.hpp"
#include "core/numerics/quadrature.hpp"
#include "core/numerics/roots.hpp"
#include "core/numerics/subdivision.hpp"

namespace poplab {
namespace {

/// Where the density is this many powers of e below its peak, it is taken as 0.
constexpr double kNegligible = 90;

/// exp(a s + b s^2) on a finite range of s, in panels over which it is nearly a polynomial.
struct Shape {
  double a;
  double b;
  double peak;
  std::vector<Range> panels;

  Shape(double linear, double quadratic, Range range)
      : a(linear), b(quadratic), peak(exponents(range).upper) {
    subdivide_in_order(range, [&](Range part, int depth) { return keep_or_split(part, depth); });
  }

  [[nodiscard]] double exponent(double s) const { return s * (a + b * s); }
  [[nodiscard]] double height(double s) const { return std::exp(exponent(s) - peak); }
  [[nodiscard]] double mass(Range range) const {
    double sum = 0;
    for (const QuadratureNode& node : kronrod_nodes())
      sum += node.weight * height(range.at(node.share));
    return sum * range.width();
  }

  /// The logarithm of the whole mass, then the moments of orders 1 to 4.
  [[nodiscard]] std::array<double, 5> moments() const {
    std::array<double, 5> sums = {};
    for (const Range panel : panels) {
      for (const QuadratureNode& node : kronrod_nodes()) {
        const double s = panel.at(node.share);
        double term = node.weight * panel.width() * height(s);
        for (double& sum : sums) {
          sum += term;
          term *= s;
        }
      }
    }
    for (std::size_t k = 1; k < sums.size(); ++k) sums[k] /= sums[0];
    sums[0] = peak + std::log(sums[0]);
    return sums;
  }

  [[nodiscard]] Range exponents(Range range) const {
    Range values = Range::empty();
    for (const double s :
         {range.lower, range.upper, b == 0 ? range.lower : range.clamp(-a / (2 * b))})
      values.include(exponent(s));
    return values;
  }

  Halves<Range> keep_or_split(Range range, int depth) {
    const Range values = exponents(range);
    if (!(values.upper >= peak - kNegligible)) return std::nullopt;
    if (!(values.width() <= 3) && depth < 50) return halves_at(range, range.middle());
    panels.push_back(range);
    return std::nullopt;
  }
};

/// Newton's method for E s = 0 and, with a spread, E s^2 = 1. It descends a convex function, so
/// halving a step that fails to lower it is enough to converge.
std::optional<Shape> fit_shape(Range range, bool with_spread) {
  constexpr double accuracy = 1e-12;
  std::optional<Shape> solved;
  const auto step_from = [&](const Vector& factors) -> std::optional<NewtonStep> {
    Shape shape(factors[0], factors[1], range);
    const auto [log_mass, m1, m2, m3, m4] = shape.moments();
    const double excess = with_spread ? m2 - 1 : 0;
    if (std::abs(m1) + std::abs(excess) < accuracy) solved = std::move(shape);
    const double v11 = m2 - m1 * m1;
    const double v12 = with_spread ? m3 - m1 * m2 : 0;
    const double v22 = with_spread ? m4 - m2 * m2 : 1;
    const double determinant = v11 * v22 - v12 * v12;
    const Vector change = {(v12 * excess - v22 * m1) / determinant,
                           (v12 * m1 - v11 * excess) / determinant};
    if (solved || !all_finite(change)) return std::nullopt;
    // The last steps gain less than the function's rounding.
    return NewtonStep{change, log_mass - factors[1] + accuracy};
  };
  const auto dual = [&](const Vector& factors) {
    return Shape(factors[0], factors[1], range).moments()[0] - factors[1];
  };
  const double slope = range.upper > -range.lower ? -1 : 1;
  damped_newton({step_from, dual}, with_spread ? Vector{0, -0.5} : Vector{slope, 0},
                {.steps = 300, .lengths = 60});
  return solved;
}

/// The law of mean + scale * s.
class ShapedFamily final : public Family {
 public:
  ShapedFamily(Shape shape, Range support, double mean, double scale)
      : shape_(std::move(shape)), support_(support), mean_(mean), scale_(scale) {
    const std::size_t count = shape_.panels.size();
    before_.assign(count + 1, 0);
    after_.assign(count + 1, 0);
    for (std::size_t i = 0; i < count; ++i)
      before_[i + 1] = before_[i] + shape_.mass(shape_.panels[i]);
    for (std::size_t i = count; i-- > 0;) after_[i] = after_[i + 1] + shape_.mass(shape_.panels[i]);
  }

  [[nodiscard]] Range support() const override { return support_; }

  [[nodiscard]] LawSummary summary() const override {
    const std::array<double, 5> moments = shape_.moments();
    return {mean_, scale_ * std::sqrt(moments[2]),
            moments[0] - shape_.b * moments[2] + std::log(scale_)};
  }

  [[nodiscard]] double log_density(double x) const override {
    return shape_.exponent((x - mean_) / scale_) - shape_.peak - std::log(total() * scale_);
  }

  [[nodiscard]] Tails tails(double x) const override {
    const double s = (x - mean_) / scale_;
    std::size_t i = 0;
    while (i + 1 < shape_.panels.size() && shape_.panels[i].upper < s) ++i;
    const Range panel = shape_.panels[i];
    return {(before_[i] + shape_.mass({panel.lower, panel.clamp(s)})) / total(),
            (after_[i + 1] + shape_.mass({panel.clamp(s), panel.upper})) / total()};
  }

  [[nodiscard]] double quantile(Tails p) const override {
    const bool from_below = p.below < p.above;
    const double wanted = total() * (from_below ? p.below : p.above);
    std::size_t i = 0;
    while (i + 1 < shape_.panels.size() &&
           (from_below ? before_[i + 1] < wanted : after_[i + 1] >= wanted))
      ++i;
    const Range panel = shape_.panels[i];
    const double inside = wanted - (from_below ? before_[i] : after_[i + 1]);
    const double share = std::min(
        inside / (from_below ? before_[i + 1] - before_[i] : after_[i] - after_[i + 1]), 1.0);
    const auto tangent_at = [&](double s) {
      return Tangent{from_below ? shape_.mass({panel.lower, s}) - inside
                                : inside - shape_.mass({s, panel.upper}),
                     shape_.height(s)};
    };
    const double start = panel.at(from_below ? share : 1 - share);
    const double s = rising_root(tangent_at, panel, start, 1e-8 * panel.width()).value_or(start);
    return support_.clamp(mean_ + scale_ * s);
  }

 private:
  [[nodiscard]] double total() const { return before_.back(); }

  Shape shape_;
  Range support_;
  double mean_;
  double scale_;
  std::vector<double> before_;  ///< The mass before each panel.
  std::vector<double> after_;   ///< The mass from each panel on.
};

}  // namespace

double greatest_sd(Range support, double mean) {
  const double below = mean - support.lower;
  const double above = support.upper - mean;
  return std::isinf(support.width()) ? std::min(below, above) : std::sqrt(below * above);
}

std::optional<LeastCommittalLaw> maximum_entropy_law(const Knowledge& known) {
  const Range support = known.support;
  const bool bounded = std::isfinite(support.width());
  if (!known.mean || (!known.sd && *known.mean == support.middle()))
    return {{uniform_family(support), "uniform"}};
  const double mean = *known.mean;
  const double nearest = std::min(mean - support.lower, support.upper - mean);
  if (std::isinf(nearest)) return {{normal_family(mean, known.sd.value_or(0)), "normal"}};
  const bool with_spread = known.sd && (bounded || *known.sd < nearest * (1 - 1e-12));
  if (!with_spread && support == Range{0, kInfinity})
    return {{gamma_family(mean, mean), "exponential"}};

  const double scale = with_spread ? *known.sd : nearest;
  const auto standard = [&](double x) {
    return std::isinf(x) ? std::copysign(2 * kNegligible, x) : (x - mean) / scale;
  };
  const std::optional<Shape> shape =
      fit_shape({standard(support.lower), standard(support.upper)}, with_spread);
  if (!shape) return std::nullopt;
  const char* exponential = bounded ? "cut-exponential" : "exponential";
  return {{std::make_shared<ShapedFamily>(*shape, support, mean, scale),
           with_spread ? (shape->b < 0 ? "cut-normal" : "u-shaped") : exponential}};
}

}  // namespace poplab
