// Random whole numbers, exact in law at any mean: by inversion where it is small, and otherwise by
// the transformed rejection of Hörmann (1993).
#pragma once

#include <functional>

namespace poplab {

/// Each call gives a new number strictly between 0 and 1.
using UniformSource = std::function<double()>;

/// NaN for a negative mean.
double draw_poisson(double mean, const UniformSource& uniform);
/// NaN unless `trials` is a whole number from 0 up, and `chance` lies from 0 to 1.
double draw_binomial(double trials, double chance, const UniformSource& uniform);

}  // namespace poplab
