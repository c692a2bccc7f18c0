// The equilibria of one variable.
#include <algorithm>

#include "core/analyses/stability/equilibria.hpp"
#include "core/numerics/ordering.hpp"
#include "core/numerics/roots.hpp"
#include "core/numerics/subdivision.hpp"

namespace poplab {
namespace {

constexpr std::size_t kMostCells = 20'000;
/// Relative. In a cell this narrow the rate is taken to turn at most once.
constexpr double kNarrowest = 1e-5;

struct Cell {
  Range range;
  bool is_monotone = false;
};

struct Sample {
  double x;
  Inexact rate;
  bool is_turn = false;
  bool follows_gap = false;  ///< No zero lies between it and the one before.
};

/// Halves the decades where there are many, and otherwise the width.
double middle_of(Range range) {
  if (range.lower < 0 && range.upper > 0) return 0;
  if (range.upper <= 0) return -middle_of({-range.upper, -range.lower});
  if (range.lower == 0) return range.upper / 4096;
  return range.upper > 4 * range.lower ? std::sqrt(range.lower) * std::sqrt(range.upper)
                                       : range.middle();
}

class LineSearch {
 public:
  LineSearch(SteadyField& field, Range range) : field_(field), range_(range) {}

  Equilibria run() {
    for (const Cell& cell : suspect_cells()) sample(cell);
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      if (is_nil(samples_[i].rate)) {
        const std::size_t first = i;
        while (i + 1 < samples_.size() && is_nil(samples_[i + 1].rate) &&
               !samples_[i + 1].follows_gap)
          ++i;
        add_cluster(first, i);
      } else if (i > 0 && !samples_[i].follows_gap && !is_nil(samples_[i - 1].rate)) {
        add_between(samples_[i - 1], samples_[i]);
      }
    }
    found_.may_be_incomplete |= found_.points.size() > kMostEquilibria;
    found_.points.resize(std::min(found_.points.size(), kMostEquilibria));
    return std::move(found_);
  }

 private:
  double rate(double x) { return field_.rates({&x, 1})[0]; }
  double slope(double x) { return field_.rates({&x, 1})[1]; }
  Sample sample_at(double x) { return {x, field_.inexact_rates({&x, 1})[0]}; }

  /// The cells that may hold a zero, ascending.
  std::vector<Cell> suspect_cells() {
    const double least = 1e-45 * std::max(-range_.lower, range_.upper);
    std::vector<Cell> cells;
    std::size_t seen = 0;
    subdivide_evenly({range_}, [&](Range range) -> Halves<Range> {
      const bool is_spent = seen++ > kMostCells;
      const SteadyField::Bounds bounds = field_.bounds(range);
      const bool is_flat = bounds.rate.low == 0 && bounds.rate.high == 0;
      const bool is_monotone = !bounds.may_jump && (bounds.slope.low > 0 || bounds.slope.high < 0);
      const double size = std::max(-range.lower, range.upper);
      const double blur = 1e-13 * (bounds.rate.high - bounds.rate.low);
      if (!(bounds.rate.low <= blur && bounds.rate.high >= -blur)) return std::nullopt;
      // Cells are split at 0 and kept to a few decades, so that bisection finds every digit.
      const bool is_compact = range.lower * range.upper > 0
                                  ? range.width() < 0.999 * size
                                  : (range.lower == 0 || range.upper == 0) && rate(0) == 0;
      const bool is_narrow =
          range.width() <= kNarrowest * std::min(size, range_.width()) || size < least;
      if (is_flat || (is_monotone && is_compact) || is_narrow || is_spent) {
        found_.may_be_incomplete |=
            is_spent && !is_monotone && range.width() > range_.width() / 1e4;
        cells.push_back({range, is_monotone || is_flat});
        return std::nullopt;
      }
      return is_clear_by_slope(range, bounds) ? std::nullopt : halves_at(range, middle_of(range));
    });
    sort_by(cells, [](const Cell& cell) { return cell.range.lower; });
    return cells;
  }

  /// The mean value theorem, which is sharper than plain bounds where terms cancel.
  bool is_clear_by_slope(Range range, const SteadyField::Bounds& bounds) {
    if (bounds.may_jump) return false;
    const Inexact middle = sample_at(range.middle()).rate;
    const double change = std::max(-bounds.slope.low, bounds.slope.high) * range.width() / 2;
    return std::abs(middle.value) > 1.001 * change + 16 * middle.error;
  }

  /// Its ends and any turning point, so that the rate is monotone between samples.
  void sample(const Cell& cell) {
    const auto [lower, upper] = cell.range;
    if (samples_.empty() || samples_.back().x != lower) {
      samples_.push_back(sample_at(lower));
      samples_.back().follows_gap = true;
    }
    const double first_slope = cell.is_monotone ? 0 : slope(lower);
    if (first_slope != 0 && std::copysign(1.0, first_slope) * slope(upper) < 0) {
      samples_.push_back(sample_at(
          last_where([&](double x) { return (slope(x) > 0) == (first_slope > 0); }, lower, upper)));
      samples_.back().is_turn = true;
    }
    samples_.push_back(sample_at(upper));
  }

  /// A change of sign, or the edge of where the rate is defined.
  void add_between(const Sample& before, const Sample& after) {
    const bool backwards = std::isnan(before.rate.value);
    const Sample& from = backwards ? after : before;
    const Sample& to = backwards ? before : after;
    const double sign = std::copysign(1.0, from.rate.value);
    if (std::isnan(from.rate.value) || sign * to.rate.value > 0) return;
    const double last = last_where([&](double x) { return sign * rate(x) > 0; }, from.x, to.x, 80);
    const Sample inside = sample_at(last);
    const Sample outside = sample_at(std::nextafter(last, to.x));
    const Sample& nearer =
        std::abs(outside.rate.value) <= std::abs(inside.rate.value) ? outside : inside;
    if (is_nil(nearer.rate) && std::abs(nearer.rate.value) < std::abs(from.rate.value)) {
      add(nearer.x, false);
    } else if (std::abs(outside.rate.value) < 10 * std::abs(to.rate.value)) {  // else a pole
      found_.jump = outside.x;
    }
  }

  /// Whether the rate beside a stretch of zeros is so small that they are only its underflow.
  bool fades_into(double end, double side) {
    for (int halvings = 20; halvings > 0; --halvings) {
      const double beside = rate(end + side * std::ldexp(std::abs(end), -halvings));
      if (beside != 0) return std::abs(beside) < 1e-250;
    }
    return false;
  }

  /// Samples in a row at which the rate is 0, as far as rounding can tell.
  void add_cluster(std::size_t first, std::size_t last) {
    const Range extent = {samples_[first].x, samples_[last].x};
    const bool at_zero = extent.contains(0) && rate(0) == 0;
    if (extent.width() > 0 && (fades_into(extent.lower, -1) || fades_into(extent.upper, 1))) {
      if (at_zero) add(0, true);
      return;
    }
    if (extent.width() >
        (at_zero ? 1e-30 * range_.width() : 0.01 * std::max(-extent.lower, extent.upper))) {
      found_.has_continuum = true;
      for (const double end : {extent.lower, extent.upper}) add(end, true);
      return;
    }
    std::vector<double> turns;
    for (std::size_t i = first; i <= last; ++i) {
      if (samples_[i].is_turn) turns.push_back(samples_[i].x);
    }
    add(at_zero ? 0 : (turns.size() == 1 ? turns[0] : extent.middle()), first != last && !at_zero);
  }

  void add(double x, bool is_multiple) {
    is_multiple |= is_nil(field_.inexact_rates({&x, 1})[1]);
    found_.points.push_back({{x == 0 ? 0.0 : x}, is_multiple});
  }

  SteadyField& field_;
  Range range_;
  std::vector<Sample> samples_;
  Equilibria found_;
};

}  // namespace

Equilibria search_line(SteadyField& field, Range range) { return LineSearch(field, range).run(); }

}  // namespace poplab
