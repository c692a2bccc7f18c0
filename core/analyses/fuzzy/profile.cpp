#include "core/analyses/fuzzy/profile.hpp"

#include <array>

#include "core/numerics/roots.hpp"
#include "core/numerics/subdivision.hpp"

namespace poplab {
namespace {

constexpr double kProfileAccuracy = 1.5e-6;
constexpr int kDeepest = 14;

/// In units of the support's width, so that 1e-200 and 1e200 can be squared.
Range within(Range support, Range cut) {
  return {(cut.lower - support.lower) / support.width(),
          (cut.upper - support.lower) / support.width()};
}

/// Boole's rule on panels of five levels, each halved until Simpson's rules on it agree.
class Integrator {
 public:
  Integrator(const std::function<Range(double)>& cut, Sampling sampling)
      : cut_(cut), sampling_(sampling) {}

  Profile run() {
    const std::size_t halves = sampling_.least_steps / 2;
    const double step = 1 / static_cast<double>(halves);
    Profile coarse;
    for (std::size_t k = 0; k <= halves; ++k)
      coarse.push_back(slab_at(static_cast<double>(k) * step));
    support_ = coarse[0].cut;
    if (!std::isnormal(support_.width())) return coarse;
    double area = 0;
    for (const Slab& slab : coarse) area += step * slab.weight * within(support_, slab.cut).width();
    origin_ = area > 0 ? (centroid_of(coarse) - support_.lower) / support_.width() : 0.5;
    const double size = std::max(std::abs(support_.lower / support_.width() + origin_), 0.01);
    tolerance_ = kProfileAccuracy * size * std::max(area, 1e-6) / 2;
    profile_ = {{0, support_}};
    for (std::size_t k = 0; k < halves; k += 2) {
      const Panel whole = {
          static_cast<double>(k) * step, 2 * step, {coarse[k], coarse[k + 1], coarse[k + 2]}};
      subdivide_in_order(whole, [&](const Panel& panel, int depth) { return add(panel, depth); });
    }
    return std::move(profile_);
  }

 private:
  struct Panel {
    double from;
    double length;
    std::array<Slab, 3> known;  ///< At its ends and its middle.
  };

  /// Its weight is so far only that of the change of variable.
  [[nodiscard]] Slab slab_at(double u) const {
    const double level = sampling_.is_rounded ? Sampling::rounded(u) : u;
    return {level, cut_(level), sampling_.is_rounded ? 6 * u * (1 - u) : 1};
  }

  Halves<Panel> add(const Panel& panel, int depth) {
    const auto& [from, length, known] = panel;
    const std::array<Slab, 5> slabs = {known[0], slab_at(from + length / 4), known[1],
                                       slab_at(from + 3 * length / 4), known[2]};
    constexpr std::array<double, 5> simpsons_gap = {-1, 4, -6, 4, -1};
    double area_gap = 0;
    double moment_gap = 0;
    for (std::size_t k = 0; k < slabs.size(); ++k) {
      const Range cut = within(support_, slabs[k].cut);
      const double part = length / 12 * simpsons_gap[k] * slabs[k].weight * cut.width();
      area_gap += part;
      moment_gap += part * (cut.middle() - origin_);
    }
    const double gap = std::abs(moment_gap) + (sampling_.needs_area ? std::abs(area_gap) : 0);
    if (gap > tolerance_ && depth < kDeepest) {
      return std::array{Panel{from, length / 2, {slabs[0], slabs[1], slabs[2]}},
                        Panel{from + length / 2, length / 2, {slabs[2], slabs[3], slabs[4]}}};
    }
    constexpr std::array<double, 5> boole = {7, 32, 12, 32, 7};
    for (std::size_t k = 0; k < slabs.size(); ++k) {
      if (k > 0) profile_.push_back({slabs[k].level, slabs[k].cut});
      profile_.back().weight += length / 90 * boole[k] * slabs[k].weight;
    }
    return std::nullopt;
  }

  const std::function<Range(double)>& cut_;
  Sampling sampling_;
  Range support_;
  double origin_ = 0;  ///< A first guess at the centroid, about which errors in area do not count.
  double tolerance_ = 0;
  Profile profile_;
};

/// Twice the moment about `pivot` of the grades to one side of it.
double moment_beside(const Profile& profile, Range support, double pivot, Range side) {
  double moment = 0;
  for (const Slab& slab : profile) {
    const Range cut = within(support, slab.cut);
    const Range arms = {side.clamp(cut.lower - pivot), side.clamp(cut.upper - pivot)};
    moment += slab.weight * (arms.upper * arms.upper - arms.lower * arms.lower);
  }
  return moment;
}

}  // namespace

Profile profile_of(const std::function<Range(double)>& cut, Sampling sampling) {
  return Integrator(cut, sampling).run();
}

double centroid_of(const Profile& profile) {
  const Range support = profile[0].cut;
  if (!std::isfinite(support.width())) return kNoValue;
  if (!std::isnormal(support.width())) return support.lower;
  double area = 0;
  double moment = 0;
  for (const Slab& slab : profile) {
    const Range cut = within(support, slab.cut);
    area += slab.weight * cut.width();
    moment += slab.weight * cut.width() * cut.middle();
  }
  return area == 0 ? profile.back().cut.middle() : support.lower + support.width() * moment / area;
}

Range centroid_interval(const Profile& inner, const Profile& outer) {
  const Range support = outer[0].cut;
  if (!std::isnormal(support.width())) return {centroid_of(outer), centroid_of(outer)};
  const auto balance = [&](const Profile& left, const Profile& right, double pivot) {
    return moment_beside(left, support, pivot, {-kInfinity, 0}) +
           moment_beside(right, support, pivot, {0, kInfinity});
  };
  return {support.at(last_where([&](double pivot) { return balance(outer, inner, pivot) >= 0; }, 0,
                                1, 40)),
          support.at(last_where([&](double pivot) { return balance(inner, outer, pivot) <= 0; }, 1,
                                0, 40))};
}

void append(Packet& packet, const Profile& profile) {
  packet.push_back(static_cast<double>(profile.size()));
  for (const Slab& slab : profile)
    packet.insert(packet.end(), {slab.level, slab.cut.lower, slab.cut.upper});
}

Profile read_profile(PacketReader& reader) {
  Profile profile(reader.count());
  for (Slab& slab : profile) slab = {reader.number(), {reader.number(), reader.number()}};
  return profile;
}

}  // namespace poplab
