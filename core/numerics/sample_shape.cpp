#include "core/numerics/sample_shape.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace poplab {
namespace {

constexpr std::size_t kBins = 40;

/// From the quantile `tail` to the quantile 1 - `tail`.
Range middle_part(std::vector<double>& values, double tail) {
  const auto rank = static_cast<std::ptrdiff_t>(tail * static_cast<double>(values.size()));
  std::nth_element(values.begin(), values.begin() + rank, values.end());
  const double lower = values.begin()[rank];
  std::nth_element(values.begin(), values.end() - 1 - rank, values.end());
  return {lower, values.end()[-1 - rank]};
}

}  // namespace

std::vector<double> finite_values(std::span<const double> values) {
  std::vector<double> finite;
  std::copy_if(values.begin(), values.end(), std::back_inserter(finite),
               [](double x) { return std::isfinite(x); });
  return finite;
}

void Histogram::add(std::span<const double> values) {
  if (total_ == 0) {
    std::vector<double> first = finite_values(values);
    if (first.empty()) return;
    // A few far values must not squeeze all the others into one bin.
    const Range whole = middle_part(first, 0);
    const Range bulk = middle_part(first, 0.04);
    range_ = {whole.clamp(bulk.lower - bulk.width() / 2),
              whole.clamp(bulk.upper + bulk.width() / 2)};
    if (range_.width() > 1e-11 * std::abs(range_.upper)) counts_.assign(kBins, 0);
  }
  const double scale = static_cast<double>(counts_.size()) / range_.width();
  std::size_t counted = 0;
  for (const double value : values) {
    counted += std::isfinite(value) ? 1 : 0;
    const double bin = (value - range_.lower) * scale;
    if (bin >= 0 && bin < static_cast<double>(counts_.size()))
      ++counts_[static_cast<unsigned>(bin)];
  }
  total_ += static_cast<double>(counted);
}

std::vector<double> Histogram::edges() const {
  std::vector<double> edges(counts_.empty() ? 0 : kBins + 1);
  for (std::size_t i = 0; i < edges.size(); ++i)
    edges[i] = range_.at(static_cast<double>(i) / kBins);
  return edges;
}

std::vector<double> Histogram::densities() const {
  std::vector<double> densities = counts_;
  for (double& density : densities) density *= kBins / (total_ * range_.width());
  return densities;
}

SampleCurve::SampleCurve(std::vector<double> points, std::size_t expected, bool is_discrete)
    : points_(std::move(points)),
      expected_(static_cast<double>(expected)),
      is_discrete_(is_discrete) {}

void SampleCurve::choose_windows(std::vector<double> first) {
  // The usual rate for a kernel, and narrower than is usual: noise is more honest than bias.
  const double spread = middle_part(first, 0.25).width();
  reach_ = 0.7 * (spread > 0 ? spread : middle_part(first, 0).width()) * std::pow(expected_, -0.2);
  if (is_discrete_) reach_ = 0.5;
  for (const double point : points_)
    thresholds_.insert(thresholds_.end(), {point - reach_, point, point + reach_});
  std::sort(thresholds_.begin(), thresholds_.end());
  counts_.assign(thresholds_.size() + 1, 0);
}

std::size_t SampleCurve::place_of(double x) const {
  return static_cast<std::size_t>(std::lower_bound(thresholds_.begin(), thresholds_.end(), x) -
                                  thresholds_.begin());
}

void SampleCurve::add(std::span<const double> values) {
  total_ += static_cast<double>(values.size());
  const std::vector<double> finite = finite_values(values);
  if (counts_.empty() && !finite.empty()) choose_windows(finite);
  for (const double value : finite) {
    ++counts_[place_of(value)];
    seen_.include(value);
  }
}

std::vector<double> SampleCurve::shares() const {
  std::vector<double> shares(std::max<std::size_t>(counts_.size(), 1));
  std::partial_sum(counts_.begin(), counts_.end(), shares.begin());
  for (double& share : shares) share /= total_;
  return shares;
}

std::vector<double> SampleCurve::cdf() const {
  const std::vector<double> below = shares();
  std::vector<double> values = points_;
  for (double& x : values) x = below[place_of(x)];
  return values;
}

std::vector<double> SampleCurve::pdf() const {
  const std::vector<double> below = shares();
  std::vector<double> values = points_;
  for (double& x : values) {
    // The window stops where the sample does, or the density would sag at the ends of its support.
    const Range window = {seen_.clamp(x - reach_), seen_.clamp(x + reach_)};
    const double share = below[place_of(x + reach_)] - below[place_of(x - reach_)];
    // A sample stops a few of its own gaps short of the support's end, such as a passage's last
    // time.
    const double count = share * total_;
    const bool is_at_edge =
        count >= 20 && std::abs(x - seen_.clamp(x)) * count < 10 * window.width();
    if (is_discrete_) {
      x = share;
    } else if (!counts_.empty() && reach_ == 0) {
      x = kNoValue;
    } else {
      x = seen_.contains(x) || is_at_edge ? share / window.width() : 0;
    }
  }
  return values;
}

}  // namespace poplab
