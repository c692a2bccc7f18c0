#include "core/analyses/fit/global_region.hpp"

#include "core/numerics/optimise/golden_section.hpp"

#include <algorithm>
#include <numbers>
#include <set>
#include <utility>

#include "core/numerics/ordering.hpp"
#include "core/numerics/roots.hpp"

namespace poplab {
namespace {

constexpr double kHeightStep = 0.2;
/// Of the envelope, as a share of its width.
constexpr double kPrecision = 2e-4;
constexpr std::size_t kMostColumns = 5000;

template <typename Function>
double lowest_point(const Function& function, Range bracket, double inside, double precision) {
  constexpr int most_steps = 200;
  return golden_section(function, bracket, inside, most_steps, precision);
}

Vector evenly(Range range, double longest_step, double least_steps) {
  const double steps = std::max(std::ceil(range.width() / longest_step), least_steps);
  Vector places;
  for (int k = 0; k <= steps; ++k) places.push_back(range.at(k / steps));
  return places;
}

using Samples = std::map<double, double>;

/// The few lowest local minima among the samples.
std::vector<Samples::const_iterator> dips_of(const Samples& samples) {
  constexpr std::size_t most_dips = 6;
  std::vector<Samples::const_iterator> dips;
  for (auto at = samples.begin(); at != samples.end(); ++at) {
    if ((at == samples.begin() || at->second < std::prev(at)->second) &&
        (std::next(at) == samples.end() || at->second <= std::next(at)->second)) {
      dips.push_back(at);
    }
  }
  sort_by(dips, [](Samples::const_iterator dip) { return dip->second; });
  dips.resize(std::min(dips.size(), most_dips));
  return dips;
}

/// Samples a function at these places, more finely where it is low, and at each local minimum.
/// Creases put minima close together, which the first places would take for one.
template <typename Function>
Samples survey(const Function& function, const Vector& places, double precision) {
  Samples samples;
  for (const double place : places) samples[place] = function(place);
  for (int round = 0; round < 3 && samples.size() < 2 * places.size(); ++round) {
    const double low = 1.05 * dips_of(samples)[0]->second;
    const Samples before = samples;
    for (auto left = before.begin(), right = std::next(left); right != before.end();
         left = right++) {
      if (std::min(left->second, right->second) > low) continue;
      const double middle = Range{left->first, right->first}.middle();
      samples[middle] = function(middle);
    }
  }
  Samples minima;
  for (const auto dip : dips_of(samples)) {
    const Range bracket = {(dip == samples.begin() ? dip : std::prev(dip))->first,
                           (std::next(dip) == samples.end() ? dip : std::next(dip))->first};
    const double place = lowest_point(function, bracket, dip->first, precision * bracket.width());
    minima[place] = function(place);
  }
  samples.merge(minima);
  return samples;
}

}  // namespace

GlobalRegion::GlobalRegion(const GlobalCurves& curves, Range data, Range floors, Range ceilings)
    : curves_(curves),
      data_(data),
      ceilings_(ceilings),
      heights_{std::log(ceilings.lower - data.upper), std::log(ceilings.upper - data.upper)} {
  best_.error = kInfinity;
  // Even steps, and then steps that shrink with the distance from the data.
  Vector places;
  for (double floor = 0; floor < floors.upper;) {
    places.push_back(floor);
    floor += std::min(data.lower / 24, (data.lower - floor) / 4);
  }
  places.push_back(floors.upper);
  survey([&](double floor) { return column(floor).lowest.error; }, places, 1e-5);
}

GlobalCurve GlobalRegion::curve_at(double floor, double height) const {
  const double ceiling = ceilings_.clamp(data_.upper + std::exp(height));
  return curves_.between(floor, height >= heights_.upper ? ceilings_.upper : ceiling);
}

GlobalRegion::Column& GlobalRegion::column(double floor) {
  const auto [entry, is_new] = columns_.try_emplace(floor);
  Column& made = entry->second;
  if (!is_new) return made;
  const auto error_at = [&](double height) { return curve_at(floor, height).error; };
  for (const auto& [height, error] :
       survey(error_at, evenly(heights_, 1.5 * kHeightStep, 8), 1e-6)) {
    made.probes.push_back({height, error});
    if (error < made.lowest.error) made.lowest = made.probes.back();
  }
  if (budget_ >= 0) {
    find_stretches(floor, made);
  } else if (made.lowest.error < best_.error) {
    best_ = curve_at(floor, made.lowest.height);
  }
  return made;
}

void GlobalRegion::find_stretches(double floor, Column& column) const {
  const auto to_spare = [&](double height) { return budget_ - curve_at(floor, height).error; };
  std::vector<Probe>& probes = column.probes;
  // Close to the budget, a shallow dip or rise between two probes decides what is inside.
  for (std::size_t i = 0; i + 1 < probes.size();) {
    const Range gap = {probes[i].height, probes[i + 1].height};
    const auto is_close = [&](std::size_t k) {
      return std::abs(probes[k].error / budget_ - 1) < 0.02;
    };
    if (gap.width() < kHeightStep / 3 || !(is_close(i) || is_close(i + 1))) {
      ++i;
      continue;
    }
    probes.insert(probes.begin() + static_cast<std::ptrdiff_t>(i + 1),
                  {gap.middle(), curve_at(floor, gap.middle()).error});
  }
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const double error = probes[i].error;
    column.has_near_miss |= error > budget_ && error < 1.2 * budget_ + 0.3 &&
                            error <= probes[i - (i > 0)].error &&
                            error <= probes[std::min(i + 1, probes.size() - 1)].error;
  }
  for (std::size_t i = 0; i < probes.size(); ++i) {
    if (probes[i].error > budget_) continue;
    Stretch& stretch = column.stretches.emplace_back();
    stretch.heights.lower = sign_change(to_spare, probes[i].height, probes[i - (i > 0)].height);
    while (i + 1 < probes.size() && probes[i + 1].error <= budget_) ++i;
    stretch.heights.upper =
        sign_change(to_spare, probes[i].height, probes[std::min(i + 1, probes.size() - 1)].height);
    for (const double height : evenly(stretch.heights, kHeightStep, 4)) {
      stretch.curves.push_back(curve_at(floor, height));
    }
  }
}

void GlobalRegion::set_budget(double budget) {
  budget_ = budget;
  for (auto& [floor, each] : columns_) find_stretches(floor, each);
  trace_outline();
}

bool GlobalRegion::can_split(double left, double right) const {
  return right - left > finest_gap_ * (data_.lower - left) && columns_.size() < kMostColumns;
}

/// Finds where pieces begin and end, and then spreads columns evenly over what they span.
void GlobalRegion::trace_outline() {
  const auto spanned = [&] {
    Range floors = Range::empty();
    for (const auto& [floor, each] : columns_) {
      if (!each.stretches.empty()) floors.include(floor);
    }
    return floors;
  };
  const auto find_ends = [&] {
    for (auto left = columns_.begin(); std::next(left) != columns_.end();) {
      const auto right = std::next(left);
      const bool has_end = left->second.stretches.size() != right->second.stretches.size();
      const bool may_hide_piece = (left->second.has_near_miss || right->second.has_near_miss) &&
                                  right->first - left->first > (data_.lower - left->first) / 25;
      if ((has_end || may_hide_piece) && can_split(left->first, right->first)) {
        column(Range{left->first, right->first}.middle());
      } else {
        ++left;
      }
    }
  };
  finest_gap_ = 1e-6;
  find_ends();
  const Range floors = spanned();
  for (const double floor : evenly(floors, kInfinity, 40)) column(floor);
  finest_gap_ = std::max(1e-12, 1e-6 * floors.width() / data_.lower);
  find_ends();
}

void GlobalRegion::find_values(double floor, Column& column,
                               std::span<const double> elapsed_times) const {
  column.values.assign(elapsed_times.size(), Range::empty());
  Vector values;
  for (const Stretch& stretch : column.stretches) {
    const std::size_t last = stretch.curves.size() - 1;
    for (std::size_t k = 0; k < elapsed_times.size(); ++k) {
      values.clear();
      for (const GlobalCurve& curve : stretch.curves) {
        column.values[k].include(values.emplace_back(curve.after(elapsed_times[k])));
      }
      // An extreme between the samples is near the vertex of their parabola.
      for (std::size_t i = 1; i < last; ++i) {
        const double curvature = 2 * values[i] - values[i - 1] - values[i + 1];
        const double shift = (values[i + 1] - values[i - 1]) / (2 * curvature);
        if (!(shift > (i == 1 ? -1 : -0.5) && shift < (i + 1 == last ? 1 : 0.5))) continue;
        const double share = (static_cast<double>(i) + shift) / static_cast<double>(last);
        const GlobalCurve curve = curve_at(floor, stretch.heights.at(share));
        if (curve.error <= budget_) column.values[k].include(curve.after(elapsed_times[k]));
      }
    }
  }
}

std::vector<Range> GlobalRegion::envelope_of_few(std::span<const double> elapsed_times) {
  for (auto& entry : columns_) entry.second.values.clear();
  std::vector<Range> whole;
  for (const double elapsed : elapsed_times)
    whole.push_back({best_.after(elapsed), best_.after(elapsed)});
  // Between two columns an extreme may pass theirs by about as much as they differ.
  const auto may_hide_more = [&](const Column& own, const Column& other) {
    for (std::size_t k = 0; k < elapsed_times.size(); ++k) {
      const Range a = own.values[k];
      const Range b = other.values[k];
      const double margin = kPrecision * whole[k].width() + 1e-12 * data_.upper;
      if (2 * a.upper - b.upper > whole[k].upper + margin) return true;
      if (2 * a.lower - b.lower < whole[k].lower - margin) return true;
    }
    return false;
  };
  for (std::set<double> wanted = {best_.floor}; !wanted.empty();) {
    for (const double floor : std::exchange(wanted, {})) column(floor);
    for (auto& [floor, each] : columns_) {
      if (each.stretches.empty() || !each.values.empty()) continue;
      find_values(floor, each, elapsed_times);
      for (std::size_t k = 0; k < elapsed_times.size(); ++k) {
        whole[k].include(each.values[k].lower);
        whole[k].include(each.values[k].upper);
      }
    }
    for (auto own = columns_.begin(); own != columns_.end(); ++own) {
      const auto before = own == columns_.begin() ? own : std::prev(own);
      const auto after = std::next(own) == columns_.end() ? own : std::next(own);
      const auto differs = [&](auto other) {
        return !other->second.stretches.empty() && may_hide_more(own->second, other->second);
      };
      if (own->second.stretches.empty() || !(differs(before) || differs(after))) continue;
      for (const Range gap : {Range{before->first, own->first}, Range{own->first, after->first}}) {
        if (can_split(gap.lower, gap.upper)) wanted.insert(gap.middle());
      }
    }
  }
  return whole;
}

std::vector<Range> GlobalRegion::envelope(std::span<const double> elapsed_times) {
  constexpr std::size_t at_once = 256;
  std::vector<Range> all;
  for (std::size_t first = 0; first < elapsed_times.size(); first += at_once) {
    const auto part = envelope_of_few(
        elapsed_times.subspan(first, std::min(at_once, elapsed_times.size() - first)));
    all.insert(all.end(), part.begin(), part.end());
  }
  return all;
}

std::vector<RegionStrip> GlobalRegion::strips() const {
  std::vector<RegionStrip> strips;
  std::size_t open = 0;
  for (const auto& [floor, each] : columns_) {
    if (each.stretches.size() != open) strips.resize(strips.size() + each.stretches.size());
    open = each.stretches.size();
    for (std::size_t k = 0; k < open; ++k) {
      RegionStrip& strip = strips[strips.size() - open + k];
      const std::vector<GlobalCurve>& along = each.stretches[k].curves;
      strip.floors.push_back(floor);
      strip.ceilings.push_back({along.front().ceiling, along.back().ceiling});
    }
  }
  return strips;
}

}  // namespace poplab
