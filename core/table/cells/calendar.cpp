#include "core/table/cells/calendar.hpp"

#include <array>

namespace poplab::table {
namespace {

bool is_leap(int year) { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0); }

/// Month 13 gives the length of the year.
int days_before(int year, int month) {
  constexpr std::array<int, 13> common = {0,   31,  59,  90,  120, 151, 181,
                                          212, 243, 273, 304, 334, 365};
  return common[month - 1] + (month > 2 && is_leap(year) ? 1 : 0);
}

/// Days since 1 January of the year 1, which was a Monday.
int day_number(Date date) {
  const int past = date.year - 1;
  return 365 * past + past / 4 - past / 100 + past / 400 + days_before(date.year, date.month) +
         date.day - 1;
}

Date date_of(int number) {
  Date date = {number / 366 + 1};
  while (day_number({date.year + 1}) <= number) ++date.year;
  while (date.month < 12 && day_number({date.year, date.month + 1}) <= number) ++date.month;
  date.day += number - day_number(date);
  return date;
}

}  // namespace

bool exists(Date date) {
  return date.month >= 1 && date.month <= 12 && date.day >= 1 &&
         date.day <= days_before(date.year, date.month + 1) - days_before(date.year, date.month);
}

double decimal_year(Date date, double share_of_day) {
  return date.year + (days_before(date.year, date.month) + date.day - 1 + share_of_day) /
                         days_before(date.year, 13);
}

Date serial_date(int serial, bool counts_from_1904) {
  if (counts_from_1904) return date_of(day_number({1904}) + serial);
  // Serial 60 is 29 February 1900, a day that spreadsheets count although it never was.
  return date_of(day_number({1900}) + serial - (serial >= 0 && serial < 60 ? 1 : 2));
}

Date monday_of_iso_week(int year, int week) {
  const int in_first_week = day_number({year, 1, 4});
  return date_of(in_first_week - in_first_week % 7 + 7 * (week - 1));
}

}  // namespace poplab::table
