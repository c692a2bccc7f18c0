#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "core/numerics/packet.hpp"
#include "core/numerics/range.hpp"

namespace poplab {

/// One cut of a fuzzy number, with its weight in an integral over the levels.
struct Slab {
  double level;
  Range cut;
  double weight = 0;
};

/// A fuzzy number as enough of its cuts to draw and to integrate it, from level 0 up.
using Profile = std::vector<Slab>;

struct Sampling {
  std::size_t least_steps = 16;  ///< A multiple of 4.
  bool is_rounded = false;       ///< Crowds the levels at 0 and 1, as Gaussian inputs need.
  bool needs_area = false;       ///< A centroid alone does not feel the same error on both sides.

  static double rounded(double share) { return share * share * (3 - 2 * share); }
};

/// Its levels are dyadic, so that different times ask for the same solutions.
Profile profile_of(const std::function<Range(double level)>& cut, Sampling sampling = {});

/// At no width it is the value itself; NaN if the support is unbounded.
double centroid_of(const Profile& profile);
/// The least and the greatest centroid of any grade function between the two (Karnik and Mendel).
Range centroid_interval(const Profile& inner, const Profile& outer);

void append(Packet& packet, const Profile& profile);
Profile read_profile(PacketReader& reader);

}  // namespace poplab
