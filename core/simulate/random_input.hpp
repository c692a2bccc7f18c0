#pragma once

#include <cstddef>

#include "core/numerics/law.hpp"

namespace poplab {

struct RandomInput {
  std::size_t parameter = 0;
  Law law;
};

}  // namespace poplab
