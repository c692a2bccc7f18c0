#pragma once

#include <array>
#include <string_view>

namespace poplab {

/// `key` is a stable code, then perhaps a dot and a case. `{name}` stands for an argument.
struct Wording {
  std::string_view key;
  std::string_view pattern;
};

inline constexpr auto kEnglish = std::to_array<Wording>({
#include "core/messages/english/equations.inc"
#include "core/messages/english/export.inc"
#include "core/messages/english/fit.inc"
#include "core/messages/english/noise.inc"
#include "core/messages/english/random.inc"
#include "core/messages/english/scenario.inc"
#include "core/messages/english/solutions.inc"
#include "core/messages/english/stability.inc"
#include "core/messages/english/table.inc"
});

}  // namespace poplab
