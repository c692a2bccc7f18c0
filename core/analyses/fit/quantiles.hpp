#pragma once

#include <cstddef>

namespace poplab {

/// The t for which Student's law has the probability `level` between -t and t.
double student_margin(double level, std::size_t degrees);
double chi_square_quantile(double probability, std::size_t degrees);

}  // namespace poplab
