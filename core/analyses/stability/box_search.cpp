// The equilibria of a system.
#include <algorithm>

#include "core/analyses/stability/equilibria.hpp"
#include "core/analyses/stability/equilibrium_near.hpp"
#include "core/numerics/ordering.hpp"
#include "core/numerics/random_stream.hpp"

namespace poplab {
namespace {

constexpr std::size_t kLeastStarts = 240;
/// More multiple ones than this lie along a line.
constexpr std::size_t kMostMultiple = 8;

bool is_same(const Equilibrium& a, const Equilibrium& b) {
  const double share = a.is_multiple && b.is_multiple ? 1e-4 : 1e-7;
  return std::equal(a.state.begin(), a.state.end(), b.state.begin(), [&](double x, double y) {
    return std::abs(x - y) <= share * std::max(std::abs(x), std::abs(y));
  });
}

/// Values that differ by rounding alone are ties.
void sort_ascending(std::vector<Equilibrium>& points, std::size_t variables) {
  for (std::size_t i = 0; i < variables; ++i) {
    for (std::size_t k = 0; k < points.size(); ++k) {
      for (std::size_t earlier = 0; earlier < k; ++earlier) {
        const double other = points[earlier].state[i];
        if (std::abs(points[k].state[i] - other) <= 1e-12 * std::abs(other))
          points[k].state[i] = other;
      }
    }
  }
  // By the first variable last of all, since each sort keeps the order of its ties.
  for (std::size_t i = variables; i-- > 0;)
    sort_by(points, [&](const Equilibrium& point) { return point.state[i]; });
}

void thin_continuum(Equilibria& found) {
  const auto is_multiple = [](const Equilibrium& point) { return point.is_multiple; };
  const auto count = static_cast<std::size_t>(
      std::count_if(found.points.begin(), found.points.end(), is_multiple));
  if (count <= kMostMultiple) return;
  found.has_continuum = true;
  std::size_t seen = 0;
  std::erase_if(found.points, [&](const Equilibrium& point) {
    if (point.is_multiple) ++seen;
    return point.is_multiple && seen != 1 && seen != count;
  });
}

class BoxSearch {
 public:
  BoxSearch(SteadyField& field, const std::vector<Range>& range, const std::vector<Range>& likely)
      : field_(field), range_(range), likely_(likely) {
    for (std::size_t i = 0; i < range.size(); ++i) {
      if (field.has_factor(i) && range[i].contains(0)) may_vanish_.push_back(i);
      sizes_.push_back(std::max(-likely[i].lower, likely[i].upper));
    }
  }

  /// Goes on until the last two thirds of the starts have found nothing new.
  Equilibria run(const std::vector<State>& landmarks) {
    const std::size_t n = range_.size();
    add(equilibrium_near(field_, State(n), sizes_));
    for (const State& landmark : landmarks) add(equilibrium_near(field_, landmark, sizes_));
    // Among many like patches, starts drawn for each on its own are never near an even state.
    for (const double share : {1e-3, 0.03, 1.0, 30.0, 1e3, 1e6}) {
      State even(n);
      for (std::size_t i = 0; i < n; ++i) even[i] = range_[i].clamp(share * likely_[i].upper);
      add(equilibrium_near(field_, even, sizes_));
    }
    const std::size_t most = 30 + 40'000'000 / (2000 + n * n * n);
    const std::size_t faces = std::size_t{1} << std::min<std::size_t>(may_vanish_.size(), 20);
    std::size_t enough = std::max(std::min(kLeastStarts, most), 6 * faces);
    std::size_t start = 0;
    std::size_t multiples = 0;
    for (; start < std::min(enough, most) && found_.points.size() < kMostEquilibria; ++start) {
      if (!add(equilibrium_near(field_, start_on(start % faces, faces > most), sizes_))) continue;
      if (!found_.points.back().is_multiple || ++multiples <= kMostMultiple)
        enough = std::max(enough, 3 * start);
    }
    found_.may_be_incomplete = start < enough;
    sort_ascending(found_.points, n);
    thin_continuum(found_);
    return std::move(found_);
  }

 private:
  double draw() { return stream_.uniform(draws_++); }

  /// Each bit of `face` holds one population at 0. Of too many faces, some are drawn at random.
  State start_on(std::size_t face, bool at_random) {
    State start(range_.size());
    const double kind = draw();
    for (std::size_t i = 0; i < start.size(); ++i) {
      const double spread = (kind < 0.9 ? likely_ : range_)[i].at(draw());
      const double decades = kind < 0.4 ? 0 : (kind < 0.7 ? 4 : (kind < 0.9 ? 10 : 13));
      const double nearest_zero = range_[i].clamp(0);
      start[i] = nearest_zero + (spread - nearest_zero) * std::pow(10, -decades * draw());
    }
    const double share_absent = face < 2 ? static_cast<double>(face) : draw();
    for (std::size_t k = 0; k < may_vanish_.size(); ++k) {
      if (at_random ? draw() < share_absent : ((face >> k) & 1U) != 0) start[may_vanish_[k]] = 0;
    }
    return start;
  }

  /// A point of a line may have been reached from outside the face that holds the line, and then
  /// seem isolated; or it may lie a hair from the line's end.
  Equilibrium on_its_face(const Equilibrium& point) {
    State rounded = point.state;
    double greatest = 0;
    for (const double value : rounded) greatest = std::max(greatest, std::abs(value));
    for (double& value : rounded) {
      if (point.is_multiple && !field_.totals().empty() && std::abs(value) < 1e-5 * greatest)
        value = 0;
    }
    const std::optional<Equilibrium> again = equilibrium_near(field_, rounded, sizes_);
    return again && (again->is_multiple || rounded != point.state) ? *again : point;
  }

  bool add(std::optional<Equilibrium> point) {
    if (!point) return false;
    if (point->is_multiple || std::count(point->state.begin(), point->state.end(), 0.0) > 0)
      point = on_its_face(*point);
    for (std::size_t i = 0; i < range_.size(); ++i) {
      const double inside = range_[i].clamp(point->state[i]);
      if (std::abs(inside - point->state[i]) > 1e-12 * std::abs(inside)) return false;
      point->state[i] = inside;
    }
    const auto same = [&](const Equilibrium& other) { return is_same(*point, other); };
    if (std::any_of(found_.points.begin(), found_.points.end(), same)) return false;
    found_.points.push_back(std::move(*point));
    return true;
  }

  SteadyField& field_;
  const std::vector<Range>& range_;
  const std::vector<Range>& likely_;
  std::vector<std::size_t> may_vanish_;
  State sizes_;
  RandomStream stream_{1, "equilibria"};
  std::uint32_t draws_ = 0;
  Equilibria found_;
};

}  // namespace

Equilibria search_box(SteadyField& field, const std::vector<Range>& range,
                      const std::vector<Range>& likely, const std::vector<State>& landmarks) {
  return BoxSearch(field, range, likely).run(landmarks);
}

}  // namespace poplab
