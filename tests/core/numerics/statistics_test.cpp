#include <algorithm>

#include "core/numerics/moments.hpp"
#include "core/numerics/quantile_tracker.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

/// Feeds a tracker in parts, each summarised with the window of `staleness` parts before.
double track(double probability, const std::vector<double>& values, std::size_t staleness = 0,
             std::size_t* largest_summary = nullptr) {
  QuantileTracker tracker(probability);
  std::vector<Range> windows(staleness);
  for (std::size_t first = 0; first < values.size(); first += 500) {
    windows.push_back(tracker.window());
    std::vector<double> part(&values[first], &values[first] + 500);
    if (first == 0 && staleness == 0) windows[0] = QuantileTracker::first_window(part, probability);
    Packet packet;
    QuantileTracker::summarize(part, windows[first / 500], packet);
    if (largest_summary != nullptr) *largest_summary = packet.size();
    PacketReader reader(packet);
    tracker.merge(reader);
  }
  return tracker.quantile();
}

std::vector<double> sample(std::size_t count, const std::function<double(double)>& shape) {
  Dice dice(count);
  std::vector<double> values(count);
  for (double& value : values) value = shape(dice.between(0, 1));
  return values;
}

TEST_CASE("Philox gives its authors' known answers") {
  using Words = std::array<std::uint32_t, 4>;
  CHECK(philox({}, {}) == Words{0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8});
  CHECK(philox({0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344}, {0xa4093822, 0x299f31d0}) ==
        Words{0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1});
}

TEST_CASE("streams of other names and seeds are uncorrelated") {
  const RandomStream stream(1, "r");
  for (const RandomStream& other : {RandomStream(1, "K"), RandomStream(2, "r")}) {
    double sum = 0;
    for (std::uint32_t i = 0; i < 40'000; ++i)
      sum += (stream.uniform(i) - 0.5) * (other.uniform(i) - 0.5);
    CHECK(std::abs(12 * sum / 40'000) < 4.0 / 200);
  }
}

TEST_CASE("merged moments keep a variance of 1e-18 of the squared mean") {
  Moments total;
  for (int part = 0; part < 10; ++part) {
    std::vector<double> values(101);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = 1e11 + 101 * part + static_cast<double>(i);
    total.merge(Moments::of(values));
  }
  CHECK(total.mean == 1e11 + 504.5);
  CHECK(total.variance() == near(1010.0 * 1011 / 12, 1e-9));
  CHECK(Moments::of(std::vector(7, 0.1)).variance() == 0);
}

TEST_CASE("a quantile is the sample's own order statistic, at any scale and with ties") {
  const std::vector<std::function<double(double)>> shapes = {
      [](double u) { return 100 + 1e-11 * u; }, [](double u) { return std::exp(-300 * u); },
      [](double u) { return std::max(0.0, u - 0.6); }, [](double u) { return std::floor(4 * u); }};
  for (const auto& shape : shapes) {
    const std::vector<double> values = sample(10'000, shape);
    std::vector<double> sorted = values;
    std::sort(sorted.begin(), sorted.end());
    for (const double probability : {0.0001, 0.025, 0.5, 0.975}) {
      const auto rank = static_cast<std::size_t>(probability * 9999);
      CHECK(Range{sorted[rank], sorted[rank + 1]}.contains(track(probability, values)));
    }
  }
}

TEST_CASE("a pooled quantile is well within its sampling error, whatever the windows' age") {
  const std::vector<double> values = sample(1'000'000, [](double u) { return u; });
  std::size_t last_summary = 0;
  const double median = track(0.5, values, 0, &last_summary);
  const auto below =
      std::count_if(values.begin(), values.end(), [&](double x) { return x < median; });
  CHECK(std::abs(below - 500'000) < 500 / 10);  // the standard error is 500 ranks
  CHECK(last_summary < 20);
  CHECK(track(0.5, values, 37) == median);
}

}  // namespace
}  // namespace poplab::test
