#include "core/numerics/sample_tail.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/sample_shape.hpp"

namespace poplab {
namespace {

constexpr std::size_t kKept = 100;

}  // namespace

void SampleTail::add(std::span<const double> values) {
  Moments part = Moments::of(values);
  if (!std::isfinite(part.mean)) part = Moments::of(finite_values(values));
  if (part.count == 0) return;
  if (moments_.count == 0) {
    std::vector<double> first = finite_values(values);
    const auto middle = first.begin() + static_cast<std::ptrdiff_t>(first.size() / 2);
    std::nth_element(first.begin(), middle, first.end());
    middle_ = *middle;
  }
  moments_.merge(part);
  for (const double value : values) {
    const double distance = std::abs(value - middle_);
    untied_ += distance > 0 ? 1 : 0;
    if (distance > least_kept_ && std::isfinite(distance)) distances_.push_back(distance);
  }
  if (distances_.size() < 2 * kKept) return;
  std::nth_element(distances_.begin(), distances_.end() - kKept, distances_.end());
  distances_.erase(distances_.begin(), distances_.end() - kKept);
  least_kept_ = distances_.front();
}

bool SampleTail::is_heavy() const {
  std::vector<double> far = distances_;
  std::sort(far.begin(), far.end());
  const std::size_t count = std::min(far.size(), std::clamp<std::size_t>(untied_ / 10, 5, kKept));
  // Stragglers behind a settled population are rare too, but cannot move its mean far.
  if (count < 5 || moments_.count < 20 || !(moments_.variance() > 0.04 * middle_ * middle_))
    return false;
  if (far.back() * far.back() < 0.04 * moments_.squares) return false;
  // Hill's estimate of the tail's index, less a margin for its error. Above 1/2 there is no
  // variance.
  const std::span top = std::span(far).last(count);
  double index = 0;
  for (const double distance : top) index += std::log(distance / top[0]);
  const auto size = static_cast<double>(count - 1);
  return index / size * (1 - 1.5 / std::sqrt(size)) > 0.43;
}

}  // namespace poplab
