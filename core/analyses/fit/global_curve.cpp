#include "core/analyses/fit/global_curve.hpp"

#include "core/analyses/fit/problem.hpp"
#include "core/analyses/fit/svd.hpp"

namespace poplab {
namespace {

double slope_of(const std::array<double, 3>& c, double age) {
  return c[0] + age * (2 * c[1] + 3 * age * c[2]);
}

}  // namespace

double GlobalCurve::after(double age) const {
  const auto [c1, c2, c3] = coefficients;
  return floor + (ceiling - floor) / (1 + odds * std::exp(age * (c1 + age * (c2 + age * c3))));
}

double GlobalCurve::rate_after(double age) const {
  const double size = after(age);
  return -slope_of(coefficients, age) * (size - floor) * ((ceiling - size) / (ceiling - floor));
}

bool GlobalCurve::turns_by(double last_age) const {
  const auto& c = coefficients;
  const Range ages = {std::min(0.0, last_age), std::max(0.0, last_age)};
  Range slopes = Range::empty();
  for (const double age : {0.0, last_age, c[2] == 0 ? 0 : ages.clamp(-c[1] / (3 * c[2]))}) {
    slopes.include(slope_of(c, age));
  }
  return slopes.lower < 0 && slopes.upper > 0;
}

GlobalCurves::GlobalCurves(const Data& data)
    : values_(data.values), first_value_(averaged(data).values[0]), weights_(data.t.size()) {
  Matrix powers(3);
  for (const double time : data.t) {
    const double age = ages_.emplace_back(time - data.t[0]);
    powers[0].push_back(age);
    powers[1].push_back(age * age);
    powers[2].push_back(age * age * age);
  }
  const Vector lengths = normalise_columns(powers);
  const Svd svd(powers);
  for (std::size_t i = 0; i < ages_.size(); ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      for (std::size_t k = 0; k < 3; ++k) {
        weights_[i][j] += svd.right[k][j] * svd.left[k][i] / svd.values[k] / lengths[j];
      }
    }
  }
}

GlobalCurve GlobalCurves::between(double floor, double ceiling) const {
  GlobalCurve curve = {floor, ceiling, (ceiling - first_value_) / (first_value_ - floor)};
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const double exponent = std::log((ceiling - values_[i]) / ((values_[i] - floor) * curve.odds));
    for (std::size_t j = 0; j < 3; ++j) curve.coefficients[j] += weights_[i][j] * exponent;
  }
  for (std::size_t i = 0; i < values_.size(); ++i) {
    curve.error += 100 * std::abs(curve.after(ages_[i]) / values_[i] - 1);
  }
  return curve;
}

}  // namespace poplab
