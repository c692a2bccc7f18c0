#include "core/numerics/law.hpp"

#include <array>
#include <numbers>
#include <utility>

namespace poplab {

Law::Law(FamilyPointer family)
    : family_(std::move(family)), support_(family_->support()), summary_(family_->summary()) {}

Law Law::certain(double value) {
  Law law;
  law.support_ = {value, value};
  law.summary_ = {value, 0, -kInfinity};
  return law;
}

std::optional<Law> Law::truncated(Range range) const {
  Law cut = *this;
  cut.support_ = {std::max(support_.lower, range.lower), std::min(support_.upper, range.upper)};
  if (cut.support_ == support_) return cut;
  if (is_certain() || !(cut.support_.width() > 0)) return std::nullopt;
  cut.at_lower_ = family_tails(cut.support_.lower);
  cut.at_upper_ = family_tails(cut.support_.upper);
  cut.mass_ = probability_between(cut.at_lower_, cut.at_upper_);
  if (!(cut.mass_ > 1e-250)) return std::nullopt;
  cut.summary_ = cut.integrate_summary();
  return cut;
}

Tails Law::family_tails(double x) const {
  const Range whole = family_->support();
  if (x <= whole.lower) return {0, 1};
  return x >= whole.upper ? Tails{1, 0} : family_->tails(x);
}

double Law::density(double x) const {
  if (!support_.contains(x)) return 0;
  return is_certain() ? kInfinity : std::exp(family_->log_density(x)) / mass_;
}

Tails Law::tails(double x) const {
  if (x >= support_.upper) return {1, 0};
  if (x <= support_.lower) return {0, 1};
  const Tails here = family_->tails(x);
  return {probability_between(at_lower_, here) / mass_,
          probability_between(here, at_upper_) / mass_};
}

double Law::quantile(Tails probability) const {
  if (is_certain() || probability.below <= 0) return support_.lower;
  if (probability.above <= 0) return support_.upper;
  return support_.clamp(family_->quantile(
      {at_lower_.below + probability.below * mass_, at_upper_.above + probability.above * mass_}));
}

/// Over the probability, where every law fills (0, 1) however narrow it is. The tanh-sinh rule
/// crowds its points into both tails, as far as 1e-40. (Boost's comes with 12 kB of tables.)
LawSummary Law::integrate_summary() const {
  constexpr double step = 1.0 / 32;
  constexpr std::size_t each_way = 130;
  std::array<double, 2 * each_way + 1> values{};
  std::array<double, 2 * each_way + 1> weights{};
  for (std::size_t k = 0; k < values.size(); ++k) {
    const double u = step * (static_cast<double>(k) - each_way);
    const double odds = std::exp(std::numbers::pi * std::sinh(u));
    const Tails probability = {odds / (1 + odds), 1 / (1 + odds)};
    values[k] = quantile(probability);
    weights[k] = step * std::numbers::pi * std::cosh(u) * probability.below * probability.above;
  }
  const auto expectation = [&](const auto& function) {
    double sum = 0;
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (const double value = function(values[k]); std::isfinite(value)) sum += weights[k] * value;
    }
    return sum;
  };
  const double median = values[each_way];
  const double mean = median + expectation([&](double x) { return x - median; });
  return {mean, std::sqrt(expectation([&](double x) { return (x - mean) * (x - mean); })),
          std::log(mass_) - expectation([&](double x) { return family_->log_density(x); })};
}

}  // namespace poplab
