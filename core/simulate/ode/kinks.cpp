#include "core/simulate/ode/kinks.hpp"

#include <algorithm>

namespace poplab {

void Kinks::begin(std::size_t delays, TimeSpan span) {
  span_ = span;
  kinks_.clear();
  lookups_.assign(delays, {});
}

std::size_t Kinks::count_until(double elapsed) const {
  const auto after = std::partition_point(
      kinks_.begin(), kinks_.end(), [&](const Kink& kink) { return kink.elapsed <= elapsed; });
  return static_cast<std::size_t>(after - kinks_.begin());
}

void Kinks::add(double elapsed, int returns_left) {
  const double resolution = time_resolution(elapsed, span_);
  const std::size_t place = count_until(elapsed + resolution);
  if (place > 0 && kinks_[place - 1].elapsed >= elapsed - resolution) {
    kinks_[place - 1].returns_left = std::max(kinks_[place - 1].returns_left, returns_left);
  } else {
    kinks_.insert(kinks_.begin() + static_cast<std::ptrdiff_t>(place), {elapsed, returns_left});
  }
}

Range Kinks::stretch(std::size_t delay) const {
  Range between;
  if (std::isnan(lookups_[delay].anchor)) return between;
  const std::size_t next = count_until(lookups_[delay].anchor);
  if (next > 0) between.lower = kinks_[next - 1].elapsed;
  if (next < kinks_.size()) between.upper = kinks_[next].elapsed;
  return between;
}

double Kinks::confine(std::size_t delay, double source) const {
  const auto [lower, upper] = stretch(delay);
  // After the start the past is continuous, and reading across a kink does less harm than stopping.
  if (lower <= 0 && std::isfinite(lower))
    source = std::max(source, lower + time_resolution(lower, span_));
  return upper <= 0 ? std::min(source, upper - time_resolution(upper, span_)) : source;
}

int Kinks::move(std::size_t delay, double source) {
  Lookup& lookup = lookups_[delay];
  const std::size_t from = count_until(std::isnan(lookup.anchor) ? source : lookup.anchor);
  const std::size_t to = count_until(source);
  const bool rises = to >= from;
  lookup = {source, rises, rises == lookup.last_rose ? 0 : lookup.reversals + 1};
  int most = 0;
  for (std::size_t k = std::min(from, to); k < std::max(from, to); ++k)
    most = std::max(most, kinks_[k].returns_left);
  return most;
}

}  // namespace poplab
