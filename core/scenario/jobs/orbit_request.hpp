#pragma once

#include <string_view>

#include "core/numerics/packet.hpp"
#include "core/scenario/json/fields.hpp"

namespace poplab {

/// What a figure asks for to draw an orbit diagram as finely as it is being looked at.
struct OrbitRequest {
  /// Of a difference equation whose stability has been answered. Its sweep gives the values.
  const Json* scenario = nullptr;
  double steps = kNoValue;
  Range window;  ///< Of the reported quantity.
  bool is_logarithmic = false;

  void fields(Fields& field) {
    field("scenario", scenario);
    field("steps", steps);
    field("lower", window.lower);
    field("upper", window.upper);
    field("logarithmic", is_logarithmic);
  }
};

/// From an `OrbitRequest` as JSON to an `OrbitDiagram`, which is empty if none can be made.
Packet answer_orbit_request(std::string_view request);

}  // namespace poplab
