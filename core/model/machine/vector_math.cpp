#include "core/model/machine/vector_math.hpp"

namespace poplab {

const VectorMath kVectorMath;

}  // namespace poplab
