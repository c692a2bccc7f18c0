#include "core/analyses/noise/exact/coordinate.hpp"

namespace poplab {

Coordinate::Coordinate(Range space, double start) : space_(space), start_(start) {
  if (is_bounded(kLower) && is_bounded(kUpper)) {
    offset_ = std::log((start - space.lower) / (space.upper - start));
  } else if (!is_bounded(kLower) && !is_bounded(kUpper)) {
    scale_ = start == 0 ? 1 : std::abs(start);
    offset_ = std::asinh(start / scale_);
  }
}

Coordinate::Point Coordinate::at(double y) const {
  const double z = y + offset_;
  if (is_bounded(kLower) && is_bounded(kUpper)) {
    const double share = 1 / (1 + std::exp(std::abs(z)));
    const double gap = share * space_.width();
    return {z < 0 ? space_.lower + gap : space_.upper - gap, gap * (1 - share), -std::tanh(z / 2)};
  }
  if (is_bounded(kLower)) {
    const double gap = (start_ - space_.lower) * std::exp(y);
    return {space_.lower + gap, gap, 1};
  }
  if (is_bounded(kUpper)) {
    const double gap = (space_.upper - start_) * std::exp(-y);
    return {space_.upper - gap, gap, -1};
  }
  return {scale_ * std::sinh(z), scale_ * std::cosh(z), std::tanh(z)};
}

double Coordinate::y_of(double value) const {
  if (value <= space_.lower) return -kInfinity;
  if (value >= space_.upper) return kInfinity;
  if (!is_bounded(kLower) && !is_bounded(kUpper)) return std::asinh(value / scale_) - offset_;
  const auto log_ratio = [&](Side side) {
    const double end = end_of(space_, side);
    if (!is_bounded(side)) return 0.0;
    const double change = (value - start_) / (start_ - end);
    if (std::abs(change) < 0.5) return std::log1p(change);
    return std::log(std::abs(value - end)) - std::log(std::abs(start_ - end));
  };
  return log_ratio(kLower) - log_ratio(kUpper);
}

double Coordinate::log_distance(double y, double centre) const {
  const double near = Range{-400, 400}.clamp(y);
  const double beyond = is_bounded(y < 0 ? kLower : kUpper) ? 0 : std::abs(y - near);
  return std::log(std::abs(at(near).value - centre)) + beyond;
}

}  // namespace poplab
