#pragma once

#include <cstdint>

#include "core/model/model.hpp"
#include "core/numerics/random_stream.hpp"

namespace poplab {

/// One written draw. Its values depend on the seed, the replicate, the step and its rank in the
/// model alone.
class DrawSource {
 public:
  DrawSource(Draw::Family family, std::uint64_t seed, std::size_t rank);

  /// NaN where the arguments give no law, as a negative sd does.
  [[nodiscard]] double value(std::uint32_t replicate, std::size_t step, double first,
                             double second) const;

 private:
  Draw::Family family_;
  RandomStream stream_;
};

}  // namespace poplab
