#pragma once

#include <array>
#include <cstddef>
#include <memory>

#include "core/analyses/fuzzy/response.hpp"
#include "core/numerics/roots.hpp"

namespace poplab {

/// Zadeh's extension of a response: its true minimum and maximum over each box of cuts.
/// Ask for the times one after another.
class Extension {
 public:
  Extension() = default;
  Extension(const Extension&) = delete;
  Extension& operator=(const Extension&) = delete;
  virtual ~Extension() = default;

  virtual Range cut(std::size_t time, double level) = 0;
  /// The lower end alone for a `side` of -1, the upper for 1.
  virtual double end(std::size_t time, double level, double side) {
    return side < 0 ? cut(time, level).lower : cut(time, level).upper;
  }
  /// Good enough to integrate over the levels, and perhaps cheaper.
  virtual Range cut_for_integral(std::size_t time, double level) { return cut(time, level); }
  /// Whether its extremes at this time come from an interpolant whose error was estimated.
  [[nodiscard]] virtual bool is_interpolated(std::size_t /*time*/) const { return false; }
  /// The response was too irregular for the search to be sure of its extremes.
  [[nodiscard]] virtual bool may_fall_short() const = 0;
};

/// One that also tells where its extremes lie.
class BoxExtension : public Extension {
 public:
  /// The points with the least and the greatest response.
  virtual std::array<Point, 2> extreme_points(std::size_t time, double level) = 0;
};

class ModelResponse;

/// For one fuzzy input: piecewise Chebyshev interpolation, and its turning points.
std::unique_ptr<Extension> extend_along_line(Response& response);
/// For any number: a lattice over each box, and local searches from its best points.
std::unique_ptr<BoxExtension> extend_over_box(Response& response);
/// Whichever of those suits.
std::unique_ptr<Extension> extend(Response& response);
/// The same, but with several inputs and many times the searches run on an interpolant.
std::unique_ptr<Extension> extend_over_time(ModelResponse& response);

/// The greatest level at which something holds that holds at all lower ones; 0 if there is none.
template <typename Condition>
double greatest_level(const Condition& holds) {
  if (holds(1.0)) return 1;
  return holds(0.0) ? last_where(holds, 0, 1, 27) : 0;
}

}  // namespace poplab
