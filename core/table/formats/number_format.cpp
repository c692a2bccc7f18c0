#include "core/table/formats/number_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/messages/message.hpp"
#include "core/table/cells/calendar.hpp"
#include "core/table/cells/words.hpp"

namespace poplab::table {
namespace {

constexpr int kSecondsInDay = 86'400;

std::string padded(long long number, std::size_t digits = 2) {
  const std::string text = std::to_string(number);
  return std::string(digits - std::min(digits, text.size()), '0') + text;
}

std::string clock_text(long long seconds) {
  return padded(seconds / 3600) + ":" + padded(seconds / 60 % 60) + ":" + padded(seconds % 60);
}

std::string date_text(double serial, bool counts_from_1904) {
  const double days = std::floor(serial + 0.5 / kSecondsInDay);
  const long long seconds = std::llround((serial - days) * kSecondsInDay);
  const Date date = serial_date(static_cast<int>(days), counts_from_1904);
  return padded(date.year, 4) + "-" + padded(date.month) + "-" + padded(date.day) +
         (seconds <= 0 ? "" : " " + clock_text(seconds));
}

}  // namespace

NumberFormat format_of(std::size_t id, std::string_view code) {
  const auto within = [&](std::size_t first, std::size_t last) {
    return id >= first && id <= last;
  };
  if (within(9, 10)) return NumberFormat::percent;
  if (id == 46) return NumberFormat::hours;
  if (within(18, 21) || within(45, 47)) return NumberFormat::clock;
  if (within(14, 22) || within(27, 36) || within(50, 58)) return NumberFormat::date;
  // What is quoted, escaped or in brackets is not a field of a date; but [h] counts all the hours.
  std::string letters;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
      const std::string inside = c == '[' ? folded(code.substr(at + 1, end - at - 1)) : "";
      if (is_among(inside, "h hh")) return NumberFormat::hours;
      if (is_among(inside, "m mm")) return NumberFormat::minutes;
      if (is_among(inside, "s ss")) return NumberFormat::seconds;
      at = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else {
      letters += c;
    }
  }
  letters = folded(letters);
  const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
  if (has("%")) return NumberFormat::percent;
  if (has("#?") || (has("0") && !has(":")) || letters == "standard") return NumberFormat::number;
  if (has("yd") || (has("m") && !has("hs"))) return NumberFormat::date;
  return has("hs") ? NumberFormat::clock : NumberFormat::number;
}

std::string shown_text(double number, NumberFormat format, bool counts_from_1904) {
  constexpr double first_serial = -693'000;  // in the year 2
  constexpr double last_serial = 2'958'465;  // 31 December 9999
  if (!std::isfinite(100 * number)) return "#NUM!";
  if (format == NumberFormat::percent) return format_number(100 * number, 15) + "%";
  // The shortest text of the same number: Excel saves 0.1 as 0.10000000000000001.
  // `fmt::format` would add all of its other conversions to the page.
  if (format == NumberFormat::number || number < first_serial || number > last_serial)
    return fmt::to_string(number);
  if (format == NumberFormat::date || (format == NumberFormat::clock && number >= 1000))
    return date_text(number, counts_from_1904);
  if (format == NumberFormat::seconds) return format_number(number * kSecondsInDay, 12);
  const bool in_minutes = format == NumberFormat::minutes;
  if (number < 0) return format_number(number * (in_minutes ? 1440 : 24), 12);
  const long long seconds = std::llround(number * kSecondsInDay);
  return in_minutes ? padded(seconds / 60) + ":" + padded(seconds % 60) : clock_text(seconds);
}

}  // namespace poplab::table
