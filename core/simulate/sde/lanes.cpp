#include "core/simulate/sde/lanes.hpp"

namespace poplab {

// The series interpolates (2^r - 1)/r at eight Chebyshev points.
const QuickExp kQuickExp = {
    -700,
    700,
    kRounder + 1023,
    std::numbers::log2e,
    {1.0, 0.6931471805568324, 0.24022650695888503, 0.055504109063258665, 0.00961812913523614,
     0.0013333478473685416, 0.00015403475186530786, 1.5303700711365693e-05, 1.325080551750225e-06}};

}  // namespace poplab
