#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/analyses/stability/characteristic.hpp"

namespace poplab {

struct Spectrum {
  /// With Im z >= 0, rightmost first, a multiple root repeated. Empty if a slope does not exist.
  std::vector<Complex> roots;
  /// A count has confirmed that no root farther right than the last is missing.
  bool is_complete = true;
};

/// Fewer than `count` where the system has no more. Roots of a similar system, as `hints`, save
/// work.
Spectrum rightmost_roots(const LinearSystem& system, std::size_t count,
                         std::span<const Complex> hints = {});

/// The roots that do not decay; of a single delayed variable, only the rightmost is counted.
/// Nothing if a slope does not exist, or the budget runs out.
std::optional<RootCount> count_unstable_roots(const LinearSystem& system, std::size_t& budget);

}  // namespace poplab
