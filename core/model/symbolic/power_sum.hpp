#pragma once

#include <map>
#include <optional>
#include <span>
#include <utility>

#include "core/model/symbolic/graph.hpp"

namespace poplab {

/// A sum of terms c x^p (ln x)^q, by (p, q). Growth laws are recognised in this form.
using Powers = std::pair<double, double>;
using PowerSum = std::map<Powers, double>;

inline constexpr Powers kConstantTerm = {0, 0};
inline constexpr Powers kLogarithmTerm = {0, 1};
inline constexpr Powers kLinearTerm = {1, 0};

/// Every leaf but a constant or a parameter stands for x, which is taken to be positive.
std::optional<PowerSum> power_sum_of(const Graph& graph, Expr root,
                                     std::span<const double> parameters);

/// `a + factor b`.
PowerSum add_sums(PowerSum a, const PowerSum& b, double factor = 1);
PowerSum multiply_sums(const PowerSum& a, const PowerSum& b);

/// The coefficients of these two, if there are no other terms.
std::optional<std::pair<double, double>> coefficients_of(PowerSum terms, Powers one, Powers other);
std::optional<double> constant_of(const PowerSum& terms);

}  // namespace poplab
