// A packet as JavaScript has it: a Float64Array.
#pragma once

#include <emscripten/val.h>

#include "core/numerics/packet.hpp"

namespace poplab {

/// It lasts until the packet changes or the memory grows.
inline emscripten::val view_of(const Packet& packet) {
  return emscripten::val(emscripten::typed_memory_view(packet.size(), packet.data()));
}

inline emscripten::val to_array(const Packet& packet) {
  return view_of(packet).call<emscripten::val>("slice");
}

inline Packet from_array(const emscripten::val& array) {
  Packet packet(array["length"].as<std::size_t>());
  view_of(packet).call<void>("set", array);
  return packet;
}

}  // namespace poplab
