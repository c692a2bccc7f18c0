#include "core/table/cells/duration.hpp"

#include <algorithm>
#include <array>

#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"

namespace poplab::table {
namespace {

struct DurationUnit {
  std::string_view names;
  double seconds;
};

constexpr std::array<DurationUnit, 4> kDurationUnits = {
    {{"d", 86'400}, {"h", 3600}, {"m min", 60}, {"s", 1}}};

/// Numbers with their units, each unit smaller than the last. `first` is the greatest allowed.
std::optional<double> seconds_in(std::string_view text, std::size_t first,
                                 std::size_t least_parts) {
  double total = 0;
  std::size_t parts = 0;
  for (const auto* unit = kDurationUnits.begin() + first; !text.empty(); ++unit, ++parts) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
    const std::optional<Numeral> numeral = read_numeral(text.substr(0, digits));
    text = trimmed(text.substr(digits));
    const std::string_view word = text.substr(0, text.find_first_of("0123456789 "));
    text = trimmed(text.substr(word.size()));
    unit = std::find_if(unit, kDurationUnits.end(),
                        [&](const DurationUnit& each) { return is_among(word, each.names); });
    if (unit == kDurationUnits.end() || !numeral || !numeral->with_point) return std::nullopt;
    total += *numeral->with_point * unit->seconds;
  }
  return parts >= least_parts ? std::optional(total) : std::nullopt;
}

}  // namespace

std::optional<double> read_iso_duration(std::string_view text) {
  const double sign = consume(text, "-") ? -1 : 1;
  if (!consume(text, "P") || text.empty()) return std::nullopt;
  const std::string plain = folded(text);
  const std::size_t clock = std::min(plain.find('t'), plain.size());
  std::string_view date = std::string_view(plain).substr(0, clock);
  // Months and years have no one length.
  consume(date, "0y");
  consume(date, "0m");
  if (!date.empty() && !date.ends_with('d')) return std::nullopt;
  const std::optional<double> days = seconds_in(date, 0, 0);
  const std::optional<double> rest =
      clock < plain.size() ? seconds_in(std::string_view(plain).substr(clock + 1), 1, 1) : 0;
  return days && rest ? std::optional(sign * (*days + *rest) / 3600) : std::nullopt;
}

std::optional<double> read_mixed_duration(std::string_view text) {
  const std::optional<double> seconds = seconds_in(text, 0, 2);
  return seconds ? std::optional(*seconds / 3600) : std::nullopt;
}

}  // namespace poplab::table
