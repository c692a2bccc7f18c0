#pragma once

#include <cmath>
#include <complex>

namespace poplab {

using Complex = std::complex<double>;

/// Cheaper than the modulus, and at most 1.42 times it.
inline double rough_size(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }

/// The library's product guards against infinities, at several times the cost.
inline Complex plain_product(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

}  // namespace poplab
