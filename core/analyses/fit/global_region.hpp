#pragma once

#include <map>
#include <span>
#include <vector>

#include "core/analyses/fit/global_curve.hpp"
#include "core/numerics/range.hpp"

namespace poplab {

/// A part of the region: at each floor, in ascending order, a range of ceilings.
struct RegionStrip {
  std::vector<double> floors;
  std::vector<Range> ceilings;
};

/// The floors and ceilings of a box whose curves keep within a budget of error.
///
/// The error has creases, and the region may be tiny, thin or in pieces, which defeats a search in
/// the plane. Along a line none of that matters, so the box is cut into columns of one floor each,
/// and columns are added where they can change the answer.
class GlobalRegion {
 public:
  /// `data` is the range of the values; the box lies outside it.
  GlobalRegion(const GlobalCurves& curves, Range data, Range floors, Range ceilings);

  [[nodiscard]] const GlobalCurve& best() const { return best_; }

  /// Must come before the questions below.
  void set_budget(double budget);
  /// The least and greatest value of the region's curves, at each time from the first datum.
  std::vector<Range> envelope(std::span<const double> elapsed_times);
  [[nodiscard]] std::vector<RegionStrip> strips() const;

 private:
  /// A ceiling is held as its height: the logarithm of its distance above the data.
  struct Probe {
    double height;
    double error;
  };
  struct Stretch {
    Range heights;
    std::vector<GlobalCurve> curves;  ///< Evenly along it.
  };
  struct Column {
    std::vector<Probe> probes;  ///< Ascending, with every local minimum among them.
    Probe lowest = {0, kInfinity};
    std::vector<Stretch> stretches;  ///< Within the budget.
    bool has_near_miss = false;      ///< A local minimum a little above the budget.
    std::vector<Range> values;       ///< At the elapsed times in hand; empty until they are needed.
  };

  [[nodiscard]] GlobalCurve curve_at(double floor, double height) const;
  Column& column(double floor);
  void find_stretches(double floor, Column& column) const;
  void find_values(double floor, Column& column, std::span<const double> elapsed_times) const;
  void trace_outline();
  [[nodiscard]] bool can_split(double left, double right) const;
  std::vector<Range> envelope_of_few(std::span<const double> elapsed_times);

  const GlobalCurves& curves_;
  Range data_;
  Range ceilings_;
  Range heights_;
  GlobalCurve best_;
  double budget_ = -1;
  double finest_gap_ = 0;
  std::map<double, Column> columns_;
};

}  // namespace poplab
