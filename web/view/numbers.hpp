#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/numerics/range.hpp"
#include "web/view/language.hpp"

namespace poplab::view {

/// For reading: 203 M, 1,250, 0.0683, 1.5×10⁻²⁰. `size` sets the unit, so that an axis has one.
std::string quantity_text(double value, const Language& language, int digits = 3, double size = 0);
/// A time, with no grouping and no unit, so that years read as years.
std::string time_text(double time, const Language& language, int digits = 6);
std::string percent_text(double share, const Language& language);
/// Enough significant digits to tell values of this size apart when they differ by `difference`.
int digits_to_resolve(double size, double difference);

/// For a number field: every digit that matters, in a form that `read_number` takes back.
std::string field_text(double value, const Language& language);
/// Takes either decimal mark and the units k and M. Nothing for `1,000`, which could be either.
std::optional<double> read_number(std::string_view text, const Language& language);
/// What `1,500` or `1.500` is with a decimal mark, and with a mark between thousands.
std::optional<Range> two_readings(std::string_view text);

/// To this many significant digits.
double rounded(double value, int digits);
/// The least of 1, 2 or 5 times a power of ten that is at least `size`.
double round_step(double size);
/// The nearest multiple of `step`, without the stray digits of binary fractions.
double snap(double value, double step);

/// To within rounding.
bool is_multiple(double value, double step);
/// The round step between the rows of a table that spans this length.
inline double table_step(double length) { return round_step(length / 25); }

/// A name as mathematics writes it: `τ` for `tau`, `N₀` for `N0`.
std::string symbol_text(std::string_view name);

}  // namespace poplab::view
