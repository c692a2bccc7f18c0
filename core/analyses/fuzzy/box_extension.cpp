#include <algorithm>
#include <array>
#include <deque>

#include "core/analyses/fuzzy/extension.hpp"
#include "core/analyses/fuzzy/lattice.hpp"
#include "core/analyses/fuzzy/local_search.hpp"
#include "core/numerics/ordering.hpp"

namespace poplab {
namespace {

/// Separate hills that are followed from level to level.
constexpr std::size_t kMostHills = 4;

/// One end of the cuts at one time. Levels with a lattice are searched from its best points;
/// any other level from the hills already found just above and below it.
class EndSearch {
 public:
  EndSearch(Response& response, const std::vector<Lattice>& lattices, std::size_t time, double side)
      : response_(response), objective_(response, time, side) {
    for (const Lattice& lattice : lattices) {
      const Range heights = lattice.heights(time, side);
      undefined_below_ = std::isnan(heights.lower) ? std::max(undefined_below_, lattice.level())
                                                   : undefined_below_;
      if (std::isfinite(heights.width())) margin_ = heights.width() / 5;
      search(lattice.level(), lattice.hilltops(time, side, margin_, kMostHills));
    }
  }

  const Optimum& best(double level) {
    if (levels_.count(level) == 0) search(level, {});
    // A box holds all those of higher levels.
    const auto lower = [](const auto& a, const auto& b) {
      return a.second.hills[0].height < b.second.hills[0].height;
    };
    return std::max_element(levels_.find(level), levels_.end(), lower)->second.hills[0];
  }

  double end(double level) {
    const double height = best(level).height;
    return level <= undefined_below_ ? kNoValue : objective_.side() * height;
  }

  [[nodiscard]] bool is_exhausted() const { return objective_.is_exhausted(); }

 private:
  struct Level {
    std::vector<Range> box;
    std::vector<Optimum> hills;  ///< Highest first.
  };

  /// An input at an end of its cut moves with that end; any other stays where it was.
  static Point carried(const Point& point, const std::vector<Range>& from,
                       const std::vector<Range>& to) {
    Point result(point.size());
    for (std::size_t axis = 0; axis < point.size(); ++axis) {
      const bool low = point[axis] == from[axis].lower;
      const bool high = point[axis] == from[axis].upper;
      result[axis] = low == high ? to[axis].clamp(point[axis]) : to[axis].at(high ? 1 : 0);
    }
    return result;
  }

  static bool are_close(const Point& a, const Point& b, const std::vector<Range>& box,
                        double share) {
    for (std::size_t axis = 0; axis < box.size(); ++axis) {
      if (std::abs(a[axis] - b[axis]) > share * box[axis].width()) return false;
    }
    return true;
  }

  void add_neighbours_hills(double level, const std::vector<Range>& box, bool best_only,
                            std::vector<Point>& starts) const {
    const auto add = [&](const Level& neighbour) {
      if (std::all_of(neighbour.box.begin(), neighbour.box.end(),
                      [](Range r) { return r.width() == 0; }))
        return;
      for (const Optimum& hill : neighbour.hills) {
        starts.push_back(carried(hill.point, neighbour.box, box));
        if (best_only) break;
      }
    };
    const auto above = levels_.upper_bound(level);
    if (above != levels_.begin()) add(std::prev(above)->second);
    if (above != levels_.end()) add(above->second);
  }

  void search(double level, std::vector<Point> starts) {
    Level found{response_.box(level), {}};
    add_neighbours_hills(level, found.box, !starts.empty(), starts);
    if (starts.empty())
      starts.push_back(carried(levels_.begin()->second.hills[0].point, found.box, found.box));
    std::vector<Point> tried;
    for (const Point& start : starts) {
      const auto near = [&](const Point& other) {
        return are_close(start, other, found.box, 0.04);
      };
      if (std::any_of(tried.begin(), tried.end(), near)) continue;
      Optimum hill = objective_.climb(start, found.box);
      tried.insert(tried.end(), {start, hill.point});
      found.hills.push_back(std::move(hill));
    }
    sort_by(found.hills, [](const Optimum& hill) { return -hill.height; });
    std::vector<Optimum> distinct;
    for (Optimum& hill : found.hills) {
      const auto same = [&](const Optimum& other) {
        return are_close(hill.point, other.point, found.box, 0.01);
      };
      const bool far_below = !distinct.empty() && hill.height < distinct[0].height - margin_;
      if (far_below || distinct.size() == kMostHills) break;
      if (std::none_of(distinct.begin(), distinct.end(), same)) distinct.push_back(std::move(hill));
    }
    found.hills = std::move(distinct);
    if (objective_.take_undefined()) undefined_below_ = std::max(undefined_below_, level);
    levels_.emplace(level, std::move(found));
  }

  Response& response_;
  Objective objective_;
  std::map<double, Level> levels_;
  double margin_ =
      0;  ///< A hill this far below the highest will not overtake it by the next level.
  double undefined_below_ = -1;
};

class LatticeExtension final : public BoxExtension {
 public:
  explicit LatticeExtension(Response& response) : response_(response) {
    const LatticePlan plan = plan_lattices(response);
    may_fall_short_ = plan.too_coarse;
    for (int step = plan.level_steps; step >= 0; --step) {
      lattices_.emplace_back(response, plan, double(step) / plan.level_steps);
    }
  }

  Range cut(std::size_t time, double level) override {
    Range result = Range::empty();
    for (const double side : {-1, 1}) result.include(end(time, level, side));
    return result;
  }

  double end(std::size_t time, double level, double side) override {
    EndSearch& search = searches_at(time)[side < 0 ? 0 : 1];
    const double value = search.end(level);
    may_fall_short_ |= search.is_exhausted();
    return value;
  }

  std::array<Point, 2> extreme_points(std::size_t time, double level) override {
    return {searches_at(time)[0].best(level).point, searches_at(time)[1].best(level).point};
  }

  [[nodiscard]] bool may_fall_short() const override { return may_fall_short_; }

 private:
  std::deque<EndSearch>& searches_at(std::size_t time) {
    if (searches_.empty() || time != time_) {
      time_ = time;
      searches_.clear();
      for (const double side : {-1, 1}) searches_.emplace_back(response_, lattices_, time, side);
    }
    return searches_;
  }

  Response& response_;
  std::vector<Lattice> lattices_;  ///< From level 1 down.
  std::size_t time_ = 0;
  std::deque<EndSearch> searches_;
  bool may_fall_short_ = false;
};

}  // namespace

std::unique_ptr<BoxExtension> extend_over_box(Response& response) {
  return std::make_unique<LatticeExtension>(response);
}

}  // namespace poplab
