// Include from source files only: Boost is slow to compile.
#pragma once

#include <boost/math/policies/error_handling.hpp>
#include <boost/math/policies/policy.hpp>
#include <string>

#ifdef __wasm__
/// Boost prints the value in an error's message through a stream, which would add the standard
/// library's locales to the page: 100 kB, for errors that the policy below never raises.
template <>
inline std::string boost::math::policies::detail::prec_format<double>(const double& /*value*/) {
  return "a number";
}
#endif

namespace poplab {

/// Plain doubles, since WebAssembly emulates long double; and IEEE results in place of exceptions.
using BoostPolicy = boost::math::policies::policy<
    boost::math::policies::promote_double<false>,
    boost::math::policies::domain_error<boost::math::policies::ignore_error>,
    boost::math::policies::pole_error<boost::math::policies::ignore_error>,
    boost::math::policies::overflow_error<boost::math::policies::ignore_error>,
    boost::math::policies::evaluation_error<boost::math::policies::ignore_error>,
    boost::math::policies::rounding_error<boost::math::policies::ignore_error>>;

}  // namespace poplab
