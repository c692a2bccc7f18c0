#include "core/model/vector_math.hpp"

namespace poplab {

const VectorMath kVectorMath;

}  // namespace poplab
