#include "core/analyses/fit/global_curve.hpp"

#include "core/analyses/fit/problem.hpp"
#include "core/numerics/svd.hpp"

namespace poplab {
namespace {

double slope_of(const std::array<double, 3>& c, double elapsed) {
  return c[0] + elapsed * (2 * c[1] + 3 * elapsed * c[2]);
}

}  // namespace

double GlobalCurve::after(double elapsed) const {
  const auto [c1, c2, c3] = coefficients;
  return floor +
         (ceiling - floor) / (1 + odds * std::exp(elapsed * (c1 + elapsed * (c2 + elapsed * c3))));
}

double GlobalCurve::rate_after(double elapsed) const {
  const double size = after(elapsed);
  return -slope_of(coefficients, elapsed) * (size - floor) * ((ceiling - size) / (ceiling - floor));
}

bool GlobalCurve::turns_by(double last_elapsed) const {
  const auto& c = coefficients;
  const Range elapsed_times = {std::min(0.0, last_elapsed), std::max(0.0, last_elapsed)};
  Range slopes = Range::empty();
  for (const double elapsed :
       {0.0, last_elapsed, c[2] == 0 ? 0 : elapsed_times.clamp(-c[1] / (3 * c[2]))}) {
    slopes.include(slope_of(c, elapsed));
  }
  return slopes.lower < 0 && slopes.upper > 0;
}

GlobalCurves::GlobalCurves(const Data& data)
    : values_(data.values), first_value_(averaged(data).values[0]), weights_(data.t.size()) {
  Matrix powers(3);
  for (const double time : data.t) {
    const double elapsed = elapsed_times_.emplace_back(time - data.t[0]);
    powers[0].push_back(elapsed);
    powers[1].push_back(elapsed * elapsed);
    powers[2].push_back(elapsed * elapsed * elapsed);
  }
  const Vector lengths = normalise_columns(powers);
  const Svd svd(powers);
  for (std::size_t i = 0; i < elapsed_times_.size(); ++i) {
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
    curve.error += 100 * std::abs(curve.after(elapsed_times_[i]) / values_[i] - 1);
  }
  return curve;
}

}  // namespace poplab
