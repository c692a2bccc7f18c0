#pragma once

#include <optional>
#include <string_view>

#include "core/table/cells/calendar.hpp"

namespace poplab::table {

/// A time that is written as more than a number. Some forms need their column to be understood.
struct DateTime {
  enum class Form {
    year,           ///< `Census 1991`, `500 BC`
    span,           ///< `1950-1955`
    month_or_span,  ///< `2010-11`
    semester,
    quarter,
    month,
    week,
    day,
    day_or_month_first,  ///< `02/03/2019`. `date` has the first number as its day.
    count,               ///< `Day 3`, `2.5 h`
    clock,               ///< `1:30`, which is a count of 1.5
  };
  Form form = Form::year;
  Date date = {};
  bool lacks_century = false;
  double amount = 0;           ///< A count; or with a date, the share of the day.
  std::string_view unit = {};  ///< Of a count.

  [[nodiscard]] bool is_on_calendar() const { return form != Form::count && form != Form::clock; }
  /// `year`, `quarter`, `month` and so on.
  [[nodiscard]] std::string_view frequency() const;
};

std::optional<DateTime> read_date_time(std::string_view text);

}  // namespace poplab::table
