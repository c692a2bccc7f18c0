#include "core/table/series/times.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>

#include "core/messages/spelling.hpp"
#include "core/table/cells/date_time.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/layout/names.hpp"
#include "core/table/series/midnight.hpp"
#include "core/table/series/numbers.hpp"

namespace poplab::table {
namespace {

using Form = DateTime::Form;

/// What the dates of a whole strip say of one another.
struct Habits {
  std::string_view day_first;  ///< A cell that can only have its day first.
  std::string_view month_first;
  bool has_months = false;
  std::bitset<100> short_years;

  explicit Habits(const Strip& strip) {
    for (std::size_t i = 0; i < strip.size; ++i) {
      const Cell cell = strip.cell(i);
      if (cell.look != Look::date_time) continue;
      const DateTime date_time = *read_date_time(cell.text);
      if (date_time.form == Form::day_or_month_first) {
        if (date_time.date.day > 12 && day_first.empty()) day_first = cell.text;
        if (date_time.date.month > 12 && month_first.empty()) month_first = cell.text;
      }
      has_months = has_months || date_time.form == Form::month;
      if (date_time.lacks_century) short_years.set(static_cast<std::size_t>(date_time.date.year));
    }
  }

  /// The last year of a series with two-digit years, which is the one before their widest gap.
  [[nodiscard]] int last_year() const {
    int last = 0;
    int widest = 0;
    for (int year = 0; year < 100; ++year) {
      if (!short_years[year]) continue;
      int gap = 1;
      while (!short_years[(year + gap) % 100]) ++gap;
      if (gap > widest) last = year;
      widest = std::max(widest, gap);
    }
    return last + (last < 50 ? 2000 : 1900);
  }
};

/// A date that looks like a number: 20200301, 202003, 03.2020 or 2020.03.
std::optional<Date> packed_date(std::string_view text) {
  if (text.size() < 6 || text.size() > 8) return std::nullopt;
  const auto part = [&](std::size_t at, std::size_t length) {
    return static_cast<int>(read_numeral(text.substr(at, length))->roughly());
  };
  std::string shape(text);
  std::replace_if(shape.begin(), shape.end(), is_digit, '0');
  Date date = {0};
  if (shape == "00000000") date = {part(0, 4), part(4, 2), part(6, 2)};
  if (shape == "000000") date = {part(0, 4), part(4, 2)};
  if (shape == "00.0000") date = {part(3, 4), part(0, 2)};
  if (shape == "0000.00") date = {part(0, 4), part(5, 2)};
  return date.year >= 1800 && is_year(date.year) && exists(date) ? std::optional(date)
                                                                 : std::nullopt;
}

bool is_serial(double number) { return number >= 10'000 && number < 80'000; }

class TimeReader {
 public:
  TimeReader(Inquiry& inquiry, const Strip& strip)
      : inquiry_(inquiry), strip_(strip), numbers_(inquiry, strip) {
    has_packed_dates_ =
        every_number([](std::string_view text) { return packed_date(text).has_value(); });
    has_serials_ = date_part_named(strip.column_name(0)) == DatePart::date &&
                   every_number([](auto text) { return is_serial(read_numeral(text)->roughly()); });
  }

  std::optional<double> read(std::size_t index) {
    const Cell cell = strip_.cell(index);
    if (cell.look == Look::number) return from_number(index, cell.text);
    if (cell.look == Look::date_time) return from_date_time(index, *read_date_time(cell.text));
    if (!is_remark(cell)) throw Refusal("bad-cell.time", strip_.place(index));
    return std::nullopt;
  }

 private:
  template <typename Test>
  [[nodiscard]] bool every_number(const Test& test) const {
    for (std::size_t i = 0; i < strip_.size; ++i) {
      const Cell cell = strip_.cell(i);
      if (cell.look == Look::number && !test(cell.text)) return false;
    }
    return true;
  }

  const Habits& habits() { return habits_ ? *habits_ : habits_.emplace(strip_); }

  /// Says once how a cell that could mean something else was taken.
  double assume(MessageKey key, std::size_t index, double time) {
    if (std::find(assumed_.begin(), assumed_.end(), key.key()) == assumed_.end()) {
      assumed_.push_back(key.key());
      inquiry_.warnings.push_back({key, strip_.place(index)});
      inquiry_.warnings.back().arguments.push_back({"number", std::round(time * 1000) / 1000});
    }
    return time;
  }

  void check_unit(std::size_t index, std::string_view unit) {
    if (!first_with_unit_) {
      first_with_unit_ = index;
      unit_ = unit;
    }
    if (unit == unit_) return;
    Arguments arguments = strip_.place(index);
    arguments.push_back({"other", excerpt(strip_.cell(*first_with_unit_).text)});
    throw Refusal("bad-cell.unit", arguments);
  }

  double from_number(std::size_t index, std::string_view text) {
    if (has_packed_dates_) return assume("assumed.date", index, decimal_year(*packed_date(text)));
    const double number = numbers_.read(index);
    if (has_serials_ && is_serial(number)) {
      const Date date = serial_date(static_cast<int>(number));
      return assume("assumed.date", index, decimal_year(date, number - std::floor(number)));
    }
    // `3 d` and `10 s` look like numbers with flags.
    if (is_lower(text.back())) {
      const std::optional<DateTime> date_time = read_date_time(text);
      if (date_time && date_time->form == Form::count) check_unit(index, date_time->unit);
    } else if (has_dates_ && !is_year(std::floor(number))) {
      throw Refusal("bad-cell.time", strip_.place(index));
    }
    return number;
  }

  double from_date_time(std::size_t index, DateTime date_time) {
    check_unit(index, date_time.is_on_calendar() ? "year" : date_time.unit);
    if (date_time.form == Form::count) return date_time.amount;
    if (date_time.form == Form::clock) {
      const bool is_whole = date_time.amount == std::floor(date_time.amount);
      return is_whole ? date_time.amount : assume("assumed.clock", index, date_time.amount);
    }
    has_dates_ =
        has_dates_ || date_time.form == Form::day || date_time.form == Form::day_or_month_first;
    Date& date = date_time.date;
    if (date_time.lacks_century) {
      if (!last_year_) last_year_ = habits().last_year();
      date.year = *last_year_ - (*last_year_ - date.year) % 100;
    }
    if (date_time.form == Form::span ||
        (date_time.form == Form::month_or_span && !habits().has_months)) {
      return assume("assumed.span", index, date.year);
    }
    if (date_time.form == Form::day_or_month_first && date.day != date.month &&
        day_order(index) == DayOrder::month_first) {
      std::swap(date.day, date.month);
    }
    if (!exists(date)) throw Refusal("bad-cell.time", strip_.place(index));
    const double time = decimal_year(date, date_time.amount);
    return date_time.lacks_century ? assume("assumed.century", index, time) : time;
  }

  DayOrder day_order(std::size_t index) {
    if (order_) return *order_;
    order_ = inquiry_.options.dates;
    if (!order_ && habits().day_first.empty() != habits().month_first.empty()) {
      return *(order_ = habits().day_first.empty() ? DayOrder::month_first : DayOrder::day_first);
    }
    Picker& picker = inquiry_.pickers.emplace_back(Picker{"dates", {"dmy", "mdy"}});
    picker.example = strip_.cell(index).text;
    if (order_) {
      picker.chosen = *order_ == DayOrder::day_first ? "dmy" : "mdy";
      return *order_;
    }
    Arguments arguments = strip_.place(index);
    if (habits().day_first.empty()) {
      arguments.push_back({"option", "dates"});
      throw Refusal("doubt.dates", arguments);
    }
    inquiry_.pickers.pop_back();  // neither order would do
    arguments.push_back({"day_first", excerpt(habits().day_first)});
    arguments.push_back({"month_first", excerpt(habits().month_first)});
    throw Refusal("bad-cell.both-orders", arguments);
  }

  Inquiry& inquiry_;
  const Strip& strip_;
  NumberReader numbers_;
  bool has_packed_dates_ = false;
  bool has_serials_ = false;
  bool has_dates_ = false;
  std::optional<Habits> habits_;
  std::optional<DayOrder> order_;
  std::optional<int> last_year_;
  std::optional<std::size_t> first_with_unit_;
  std::string_view unit_;
  std::vector<std::string_view> assumed_;
};

}  // namespace

std::vector<std::optional<double>> read_times(Inquiry& inquiry, const Strip& strip,
                                              const Rows& cells) {
  TimeReader reader(inquiry, strip);
  std::vector<std::optional<double>> times;
  times.reserve(cells.size());
  for (const std::size_t index : cells) times.push_back(reader.read(index));
  count_on_past_midnight(inquiry, strip, cells, times);
  return times;
}

}  // namespace poplab::table
