#pragma once

// The Gregorian calendar, for years from 1.
namespace poplab::table {

struct Date {
  int year = 1;
  int month = 1;
  int day = 1;
};

bool exists(Date date);
/// The year, plus the share of it that has gone by when this much of the day has.
double decimal_year(Date date, double share_of_day = 0);
/// The day of a spreadsheet's serial number, which must be in the years 1 to 9999.
Date serial_date(int serial, bool counts_from_1904 = false);
Date monday_of_iso_week(int year, int week);

}  // namespace poplab::table
