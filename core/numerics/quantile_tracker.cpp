#include "core/numerics/quantile_tracker.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace poplab {
namespace {

constexpr double kStandardErrors = 6;
constexpr std::size_t kMostEntries = 2048;

/// The ranks, among `count` values, between which the quantile of a larger sample will lie.
Range likely_ranks(double probability, double count) {
  const double rank = probability * count;
  // The constant covers the skew of the count in a far tail.
  const double margin = kStandardErrors * (std::sqrt(rank * (1 - probability)) + 1.5);
  return {rank - margin, rank + margin};
}

}  // namespace

Range QuantileTracker::first_window(std::span<double> values, double probability) {
  const auto count = static_cast<double>(values.size());
  const Range ranks = likely_ranks(probability, count);
  auto end = values.end();
  const auto select = [&](double rank) {
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(rank);
    std::nth_element(values.begin(), place, end);
    end = place;
    return *place;
  };
  Range window;
  if (ranks.upper < count) window.upper = select(ranks.upper);
  if (ranks.lower >= 0) window.lower = select(ranks.lower);
  return window;
}

void QuantileTracker::summarize(std::span<const double> values, Range window, Packet& packet) {
  const std::size_t header = packet.size();
  append(packet, std::array{static_cast<double>(values.size()), 0.0, 0.0});
  std::array<double, 128> kept;
  unsigned below = 0;
  for (; !values.empty(); values = values.subspan(std::min(values.size(), kept.size()))) {
    unsigned count = 0;
    // Without branches, which could not be predicted here.
    for (const double value : values.first(std::min(values.size(), kept.size()))) {
      const auto under = static_cast<unsigned>(value < window.lower);
      below += under;
      kept[count] = value;
      count += static_cast<unsigned>(value <= window.upper) - under;
    }
    append(packet, std::span(kept).first(count));
  }
  packet[header + 1] = below;
  packet[header + 2] = static_cast<double>(packet.size() - header - 3);
}

void QuantileTracker::merge(PacketReader& summary) {
  count_ += summary.number();
  below_ += summary.number();
  const std::span<const double> values = summary.numbers(summary.count());
  if (inside_.empty()) inside_.reserve(values.size() + 2);
  for (const double value : values) add(value, 1);
  if (count_ >= next_narrowing_ || inside_.size() > kMostEntries) narrow();
}

void QuantileTracker::add(double value, double weight) {
  if (value > window_.lower && value < window_.upper) {
    inside_.push_back({value, weight});
  } else if (value < window_.lower) {
    below_ += weight;
  } else if (value == window_.lower) {
    at_low_ += weight;
  } else if (value == window_.upper) {
    at_high_ += weight;
  }
}

double QuantileTracker::at_rank(std::vector<Entry>& inside, double rank) const {
  double left = rank - below_ - at_low_;
  if (left < 0 && at_low_ > 0) return window_.lower;
  left = std::max(left, 0.0);
  if (!pooled_ && left < static_cast<double>(inside.size())) {
    const auto place = inside.begin() + static_cast<std::ptrdiff_t>(left);
    std::nth_element(inside.begin(), place, inside.end());
    return place->value;
  }
  std::sort(inside.begin(), inside.end());
  for (const Entry& entry : inside) {
    left -= entry.weight;
    if (left < 0) return entry.value;
  }
  if (at_high_ > 0) return window_.upper;
  return inside.empty() ? window_.lower : inside.back().value;
}

void QuantileTracker::narrow() {
  next_narrowing_ = 4 * count_;
  if (count_ == 0) return;
  const Range ranks = likely_ranks(probability_, count_);
  std::vector<Entry> entries = std::exchange(inside_, {});
  Range narrower = window_;
  if (ranks.lower >= below_) narrower.lower = at_rank(entries, ranks.lower);
  if (ranks.upper < count_) narrower.upper = at_rank(entries, ranks.upper);
  entries.push_back({window_.lower, std::exchange(at_low_, 0)});
  entries.push_back({window_.upper, std::exchange(at_high_, 0)});
  window_ = narrower;
  for (const Entry& entry : entries) add(entry.value, entry.weight);
  if (inside_.size() > kMostEntries / 2) pool();
}

/// Replaces runs of equal weight by their middle values.
void QuantileTracker::pool() {
  std::sort(inside_.begin(), inside_.end());
  pooled_ = true;
  double total = 0;
  for (const Entry& entry : inside_) total += entry.weight;
  const double share = 2 * total / kMostEntries;
  std::vector<Entry> pooled;
  for (std::size_t first = 0; first < inside_.size();) {
    std::size_t end = first + 1;
    double weight = inside_[first].weight;
    while (end < inside_.size() && weight < share && weight + inside_[end].weight <= 2 * share) {
      weight += inside_[end++].weight;
    }
    // Ties between two middles go each way in turn, or the quantile would creep.
    const double half = weight / 2 + (pooled.size() % 2 == 0 ? -0.25 : 0.25);
    std::size_t middle = first;
    for (double passed = inside_[first].weight; passed < half;) passed += inside_[++middle].weight;
    pooled.push_back({inside_[middle].value, weight});
    first = end;
  }
  inside_ = std::move(pooled);
}

double QuantileTracker::quantile() const {
  if (count_ == 0) return kNoValue;
  std::vector<Entry> entries = inside_;
  const double rank = probability_ * (count_ - 1);
  const double lower = at_rank(entries, std::floor(rank));
  const double upper = at_rank(entries, std::ceil(rank));
  return lower == upper ? lower : lower + (rank - std::floor(rank)) * (upper - lower);
}

}  // namespace poplab
