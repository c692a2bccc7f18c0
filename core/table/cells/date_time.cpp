#include "core/table/cells/date_time.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "core/table/cells/duration.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"

namespace poplab::table {
namespace {

using Form = DateTime::Form;

constexpr std::size_t kLongestDateTime = 64;

constexpr std::array<std::string_view, 12> kMonths = {
    "jan january janeiro ene enero",
    "feb february fev fevereiro febrero",
    "mar march marco marzo",
    "apr april abr abril",
    "may mai maio mayo",
    "jun june junho junio",
    "jul july julho julio",
    "aug august ago agosto",
    "sep sept september set setembro septiembre setiembre",
    "oct october out outubro octubre",
    "nov november novembro noviembre",
    "dec december dez dezembro dic diciembre"};

/// Words that may stand beside a date without changing it.
constexpr std::string_view kIdleWords =
    "de del do of st nd rd th o er ad ce dc year yr fy ano census censo contagem mid p e r est "
    "estimate estimativa estimacion proj projection projecao proyeccion prov provisional mon tue "
    "wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday segunda terca "
    "quarta quinta sexta feira sabado domingo lunes martes miercoles jueves viernes";

/// Each is named by its first word.
constexpr std::array<std::string_view, 8> kUnits = {
    "second seconds s sec seg segundo segundos",
    "minute minutes min minuto minutos",
    "hour hours h hr hrs hora horas",
    "day days d dia dias",
    "week weeks wk semana semanas",
    "month months mes meses",
    "year years yr ano anos",
    "generation generations gen geracao generacion"};

struct Part {
  int value = 0;
  std::size_t digits = 0;
  char before = ' ';
};

/// The numbers and the meaningful words of a date.
struct Parts {
  std::array<Part, 3> numbers = {};
  std::size_t count = 0;
  int month = 0;  ///< Where it is given by name.
  bool month_leads = false;
  std::optional<Form> period;
  bool is_before_era = false;
};

bool add_word(std::string_view word, Parts& parts) {
  const auto* month = std::find_if(kMonths.begin(), kMonths.end(),
                                   [&](std::string_view names) { return is_among(word, names); });
  if (month != kMonths.end()) {
    // Of a run of months, such as jan-fev-mar, the first.
    if (parts.month == 0) parts.month = static_cast<int>(month - kMonths.begin()) + 1;
    parts.month_leads = parts.count == 0;
  } else if (is_among(word, "q t qtr quarter tri trim trimestre")) {
    parts.period = Form::quarter;
  } else if (is_among(word, "s h semester semestre")) {
    parts.period = Form::semester;
  } else if (is_among(word, "m month mes")) {
    parts.period = Form::month;
  } else if (is_among(word, "w week")) {
    parts.period = Form::week;
  } else if (is_among(word, "bc bce ac aec")) {
    parts.is_before_era = true;
  } else {
    return is_among(word, kIdleWords);
  }
  return true;
}

std::optional<Parts> parts_of(std::string_view text) {
  Parts parts;
  for (char before = ' '; !text.empty();) {
    std::size_t length = 0;
    if (is_digit(text[0])) {
      int value = 0;
      for (; length < text.size() && is_digit(text[length]) && length < 6; ++length) {
        value = 10 * value + (text[length] - '0');
      }
      if (parts.count == parts.numbers.size() || length == 6) return std::nullopt;
      parts.numbers[parts.count++] = {value, length, before};
      before = ' ';
    } else if (consume(text, "a.c") || consume(text, "a. c") || consume(text, "b.c")) {
      parts.is_before_era = true;
    } else if (is_lower(text[0])) {
      while (length < text.size() && is_lower(text[length])) ++length;
      if (!add_word(text.substr(0, length), parts)) return std::nullopt;
    } else if (std::string_view("-/.,_ ()'").find(text[0]) != std::string_view::npos) {
      if (text[0] != ' ') before = text[0];
      length = 1;
    } else if (!consume(text, "º") && !consume(text, "°") && !consume(text, "ª")) {
      return std::nullopt;
    }
    text.remove_prefix(length);
  }
  return parts;
}

std::optional<DateTime> dated(Form form, const Part& year, int month, int day) {
  const Date date = {year.value, month, day};
  const bool is_possible =
      exists(date) || (form == Form::day_or_month_first && exists({year.value, day, month}));
  if (!is_possible || (year.digits != 2 && year.digits != 4)) return std::nullopt;
  return DateTime{form, date, year.digits == 2};
}

/// `2023T3`, `Q1 2020`, `2020M07`, `2020-W05`.
std::optional<DateTime> from_period(const Parts& parts) {
  const auto& [first, second, third] = parts.numbers;
  const Part& year = first.digits == 4 ? first : second;
  const int number = (first.digits == 4 ? second : first).value;
  if (parts.count != 2 || parts.month != 0 || number < 1 || number > 53) return std::nullopt;
  const Form form = *parts.period;
  if (form == Form::week) {
    if (!is_year(year.value)) return std::nullopt;
    return DateTime{form, monday_of_iso_week(year.value, number)};
  }
  if (form != Form::quarter && year.digits != 4) return std::nullopt;
  const int months = form == Form::semester ? 6 : (form == Form::quarter ? 3 : 1);
  return dated(form, year, months * (number - 1) + 1, 1);
}

std::optional<DateTime> from_named_month(const Parts& parts) {
  const auto& [first, second, third] = parts.numbers;
  // 05-Mar is a day with no year.
  if (parts.count == 1 && (parts.month_leads || first.digits == 4)) {
    return dated(Form::month, first, parts.month, 1);
  }
  if (parts.count != 2) return std::nullopt;
  return first.digits == 4 ? dated(Form::day, first, parts.month, second.value)
                           : dated(Form::day, second, parts.month, first.value);
}

std::optional<DateTime> from_two_numbers(const Part& first, const Part& second) {
  if (first.digits <= 2 && second.digits == 4) return dated(Form::month, second, first.value, 1);
  if (first.digits != 4) return std::nullopt;
  if (second.digits == 4) {
    const bool is_span =
        is_year(first.value) && is_year(second.value) && second.value > first.value;
    return is_span ? dated(Form::span, first, 1, 1) : std::nullopt;
  }
  if (second.digits > 2) return std::nullopt;
  if (second.value < 1 || second.value > 12) {
    const int years = (second.value + 100 - first.value % 100) % 100;
    return years >= 1 && years <= 10 ? dated(Form::span, first, 1, 1) : std::nullopt;
  }
  const bool may_be_span = second.digits == 2 && second.value == (first.value + 1) % 100;
  return dated(may_be_span ? Form::month_or_span : Form::month, first, second.value, 1);
}

std::optional<DateTime> from_date(std::string_view text) {
  const std::optional<Parts> parts = parts_of(text);
  if (!parts || parts->count == 0) return std::nullopt;
  const auto& [first, second, third] = parts->numbers;
  if (parts->period) return from_period(*parts);
  if (parts->month != 0) return from_named_month(*parts);
  if (parts->count == 1) {
    if (parts->is_before_era) return DateTime{Form::year, {-first.value}};
    const bool has_era = text.starts_with("ad") || text.ends_with("ad") || text.ends_with("ce");
    if (!is_year(first.value) && !has_era) return std::nullopt;
    return DateTime{Form::year, {first.value}};
  }
  const char mark = second.before;
  if (mark != '-' && mark != '/' && mark != '.') return std::nullopt;
  if (parts->count == 2) return from_two_numbers(first, second);
  if (third.before != mark || second.digits > 2) return std::nullopt;
  if (first.digits == 4) return dated(Form::day, first, second.value, third.value);
  return dated(Form::day_or_month_first, third, second.value, first.value);
}

double take_number(std::string_view& text) {
  const std::size_t length = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::optional<Numeral> numeral = read_numeral(text.substr(0, length));
  text.remove_prefix(length);
  return numeral ? numeral->with_point.value_or(-1) : -1;
}

/// In hours. A zone is passed over, so that a date stays the one that was written.
std::optional<double> from_clock(std::string_view text) {
  double hours = take_number(text);
  if (hours < 0) return std::nullopt;
  for (double per_hour = 60; per_hour <= 3600 && consume(text, ":"); per_hour *= 60) {
    const bool has_two_digits = text.size() >= 2 && is_digit(text[0]) && is_digit(text[1]);
    const double part = take_number(text);
    if (!has_two_digits || part < 0 || part >= 60) return std::nullopt;
    hours += part / per_hour;
  }
  text = trimmed(text);
  if (is_among(text, "am a.m.")) return hours >= 12 ? hours - 12 : hours;
  if (is_among(text, "pm p.m.")) return hours >= 12 ? hours : hours + 12;
  const bool is_offset = (text.starts_with('+') || text.starts_with('-')) &&
                         text.find_first_not_of("0123456789:", 1) == std::string_view::npos;
  if (text.empty() || is_offset || is_among(text, "z utc gmt")) return hours;
  return std::nullopt;
}

std::optional<DateTime> from_date_and_clock(std::string_view text, std::size_t colon) {
  std::size_t start = colon;
  while (start > 0 && is_digit(text[start - 1])) --start;
  const std::optional<double> hours = from_clock(text.substr(start));
  if (!hours || colon - start > (start == 0 ? 7U : 2U)) return std::nullopt;
  if (start == 0) return DateTime{Form::clock, {}, false, *hours, "clock"};
  // Instruments write days before the hours, as in 1.02:30:00.
  if (std::string_view days = text.substr(0, start - 1);
      text[start - 1] == '.' && !days.empty() && days.size() <= 3 &&
      std::all_of(days.begin(), days.end(), is_digit))
    return DateTime{Form::clock, {}, false, 24 * take_number(days) + *hours, "clock"};
  std::optional<DateTime> date_time = from_date(text.substr(0, start - 1));
  if (!date_time || *hours > 24) return std::nullopt;
  date_time->amount = *hours / 24;
  return date_time;
}

std::optional<DateTime> from_count(std::string_view text) {
  const bool unit_leads = is_lower(text.front());
  if (unit_leads == is_lower(text.back())) return std::nullopt;
  const std::size_t cut =
      unit_leads ? text.find_first_of("0123456789") : text.find_last_of("0123456789") + 1;
  std::string_view word = trimmed(unit_leads ? text.substr(0, cut) : text.substr(cut));
  if (word.ends_with('_')) word.remove_suffix(1);
  const auto numeral = read_numeral(unit_leads ? text.substr(cut) : text.substr(0, cut));
  // D1 and S2 are more often plots and sites than days and seconds.
  if (!numeral || numeral->is_ambiguous() || (unit_leads && word.size() == 1)) return std::nullopt;
  for (const std::string_view unit : kUnits) {
    if (!is_among(word, unit)) continue;
    return DateTime{Form::count, {}, false, numeral->roughly(), unit.substr(0, unit.find(' '))};
  }
  return std::nullopt;
}

/// `2020-03-01`, perhaps with `T14:30` and `:15`. The general way gives the same, but slowly, and
/// these are what long series have.
std::optional<DateTime> from_iso(std::string_view text) {
  constexpr std::string_view shape = "0000-00-00 00:00:00";
  if (text.size() != 10 && text.size() != 16 && text.size() != shape.size()) return std::nullopt;
  std::array<int, 6> fields = {};
  for (std::size_t at = 0, field = 0; at < text.size(); ++at) {
    if (shape[at] == '0' && is_digit(text[at])) {
      fields[field] = 10 * fields[field] + (text[at] - '0');
    } else if (shape[at] != '0' && (text[at] == shape[at] || (at == 10 && text[at] == 'T'))) {
      ++field;
    } else {
      return std::nullopt;
    }
  }
  const auto [year, month, day, hours, minutes, seconds] = fields;
  if (!exists({year, month, day}) || hours > 23 || minutes > 59 || seconds > 59)
    return std::nullopt;
  return DateTime{
      Form::day, {year, month, day}, false, (hours + minutes / 60.0 + seconds / 3600.0) / 24};
}

/// Without a final note, as in `1960 [YR1960]`, `2020 Q1*` and `2010¹`.
std::string_view without_note(std::string_view text) {
  std::size_t end = text.size();
  for (const std::string_view mark :
       {"(", "[", "*", "†", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁽"}) {
    end = std::min(end, text.find(mark));
  }
  return trimmed(text.substr(0, end));
}

}  // namespace

std::string_view DateTime::frequency() const {
  constexpr std::array<std::string_view, 9> by_form = {
      "year", "span", "month", "semester", "quarter", "month", "week", "day", "day"};
  return is_on_calendar() ? by_form[static_cast<std::size_t>(form)] : unit;
}

std::optional<DateTime> read_date_time(std::string_view text) {
  if (text.size() > kLongestDateTime || !has_digit(text)) return std::nullopt;
  if (const std::optional<DateTime> date_time = from_iso(text)) return date_time;
  // P1D is more often a plot than a day.
  if (const auto hours =
          text.find('T') != std::string_view::npos ? read_iso_duration(text) : std::nullopt)
    return DateTime{Form::count, {}, false, *hours, "hour"};
  const std::string plain = folded(text);
  if (const std::size_t colon = plain.find(':'); colon != std::string_view::npos) {
    return from_date_and_clock(plain, colon);
  }
  if (const std::optional<DateTime> date_time = from_date(plain)) return date_time;
  if (const std::optional<DateTime> date_time = from_count(plain)) return date_time;
  if (const std::optional<double> hours = read_mixed_duration(plain))
    return DateTime{Form::count, {}, false, *hours, "hour"};
  const std::string_view bare = without_note(plain);
  return bare.size() < plain.size() ? from_date(bare) : std::nullopt;
}

}  // namespace poplab::table
