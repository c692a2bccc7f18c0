#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/numerics/packet.hpp"
#include "core/numerics/range.hpp"

namespace poplab {

/// One quantile of a random sample that arrives in parts, in bounded memory.
///
/// The values so far pin the quantile to a window a dozen standard errors wide, which only ever
/// narrows. Values outside it are counted and those inside are kept, so the answer is the sample's
/// own order statistic, whatever the scale of the law, and ties stay ties. Past some 25,000 values
/// neighbours in the window are pooled, which moves it by a few hundredths of a standard error.
class QuantileTracker {
 public:
  explicit QuantileTracker(double probability) : probability_(probability) {}

  [[nodiscard]] Range window() const { return window_; }

  /// Appends to `packet` all that a tracker needs of these values, given a window that it has had.
  static void summarize(std::span<const double> values, Range window, Packet& packet);
  /// A window for the summary of the very first values, which would otherwise hold them all.
  /// It reorders them.
  [[nodiscard]] static Range first_window(std::span<double> values, double probability);
  /// Reads one summary. The outcome does not depend on how old its window was.
  void merge(PacketReader& summary);

  /// NaN while there are no values.
  [[nodiscard]] double quantile() const;

 private:
  struct Entry {
    double value;
    double weight;
    bool operator<(const Entry& other) const { return value < other.value; }
  };

  void add(double value, double weight);
  void narrow();
  void pool();
  /// The value with `rank` others before it. It reorders `inside`, the entries or a copy of them.
  [[nodiscard]] double at_rank(std::vector<Entry>& inside, double rank) const;

  double probability_;
  Range window_;
  double count_ = 0;
  double below_ = 0;
  double at_low_ = 0;
  double at_high_ = 0;
  double next_narrowing_ = 0;
  bool pooled_ = false;
  std::vector<Entry> inside_;
};

}  // namespace poplab
