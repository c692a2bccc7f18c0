// Numbers and dates. The decimal years are worked out from the calendar: 1 March 2020 is day 61 of
// 366, so 2020 + 60/366 = 2020.1639.
#include "core/table/cells/calendar.hpp"
#include "tests/support/answer.hpp"
#include "tests/support/tables.hpp"

namespace poplab::test {
namespace {

std::string values(const std::vector<std::string>& cells, const std::string& options = "") {
  std::string text = "day;count\n";
  for (std::size_t i = 0; i < cells.size(); ++i) text += std::to_string(i) + ";" + cells[i] + "\n";
  return series_in(text, options);
}

std::string times(const std::vector<std::string>& cells, const std::string& options = "") {
  std::string text = "Date;count\n";
  for (std::size_t i = 0; i < cells.size(); ++i) text += cells[i] + ";" + std::to_string(i) + "\n";
  return series_in(text, options);
}

TEST_CASE("the whole column decides which mark is decimal") {
  CHECK(values({"1.250", "2.5"}) == "0:1.25 1:2.5");
  CHECK(values({"1.250", "2.500.000"}) == "0:1250 1:2500000");
  CHECK(values({"1,250", "0,125"}) == "0:1.25 1:0.125");
  CHECK(values({"1,250", "1,250.5"}) == "0:1250 1:1250.5");
  CHECK(values({"1.250", "3,5"}) == "0:1250 1:3.5");
  CHECK(values({"1.250", "1234.567"}) == "0:1.25 1:1234.567");
  CHECK(values({"1 250,125", "2\u00A0000", "3\u202F000", "4'000"}) ==
        "0:1250.125 1:2000 2:3000 3:4000");
  CHECK(values({"1,21,08,54,977", "23,396"}) == "0:1210854977 1:23396");
  CHECK(series_in("c;t;n\na;1;1.500\nb;1;1.500.000", "`where`:{`c`:`a`}") == "1:1500");
}

TEST_CASE("a mark that could be either is a doubt, which the option settles") {
  CHECK_CONTAINS(values({"870", "64.500"}),
                 "doubt.decimal: In column \"count\", the mark in 64.500 (row 3)");
  CHECK(values({"870", "64.500"}, "`decimal`:`,`") == "0:870 1:64500");
  CHECK(values({"870", "64.500"}, "`decimal`:`.`") == "0:870 1:64.5");
  CHECK_CONTAINS(values({"1,5", "2.5"}), "doubt.both-marks");
  CHECK_CONTAINS(values({"1,5"}, "`decimal`:`.`"), "bad-cell.mark: Row 2");
  CHECK_CONTAINS(series_in("t,n\n0,940\n1,\"76,210\""), "doubt.decimal");
  CHECK(series_in("t;n\n0,5;1.250\n1;2.500") == "0.5:1250 1:2500 [assumed.decimal]");
}

TEST_CASE("among commas an unquoted dot is decimal") {
  CHECK(series_in("t,n\n0,1.250\n1,2.500") == "0:1.25 1:2.5");
  CHECK(series_in("t,n\n0,1.250\n1,\"2,500\"") == "0:1.25 1:2500");
  CHECK(series_in("t,n\n0.5,1.250", "`decimal`:`,`") == "0.5:1250");
  CHECK(series_in("t,n\n0,64.500\n1,1.234.567") == "0:64500 1:1234567");
  CHECK_CONTAINS(series_in("t,n\n0,64.500\n1,\"3,5\""), "doubt.both-marks");
}

TEST_CASE("signs, exponents, percentages and flags") {
  CHECK(values({"−3", "+4", ".5", "1.500E+03", "2×10^3", "3 x 10⁻²", "12%"}) ==
        "0:-3 1:4 2:0.5 3:1500 4:2000 5:0.03 6:12");
  CHECK(values({"78115 b", "5 ep", "7*", "8 (p)", "9[1]"}) ==
        "0:78115 1:5 2:7 3:8 4:9 [flagged-cells]");
  CHECK(values({"10³", "10^-2", "110³"}) == "0:1000 1:0.01 2:110 [flagged-cells]");
  for (const char* cell : {"3 bn", "3 m", "about 12", "<5", "1e999", "1 23", "１２"}) {
    CHECK_CONTAINS(values({"1", cell, "3"}), "bad-cell.number: Row 3, column \"count\"");
    CHECK_CONTAINS(values({cell, "2", "3"}), "bad-cell.number: Row 2");
    CHECK_CONTAINS(values({"1", "2", cell}), "bad-cell.number: Row 4");
  }
}

TEST_CASE("missing values are left out with a warning, and zeros are kept") {
  for (const char* cell :
       {"", "NA", "n/a", "NaN", ":", ": c", "..", "…", "-", "X", "#DIV/0!", "not counted"}) {
    CHECK(values({"0", cell, "2"}) == "0:0 2:2 [missing-cells]");
    CHECK(values({cell, "0", "2"}) == "1:0 2:2 [missing-cells]");
    CHECK(values({"0", "1", cell}) == "0:0 1:1 [missing-cells]");
  }
  CHECK_CONTAINS(series_in("c,t,n\na,1,2\nb,1,NA", "`where`:{`c`:`b`}"), "no-values");
}

TEST_CASE("a date is a decimal year, and a month or a quarter is its first day") {
  for (const std::string march :
       {"2020-03-01", "2020/3/1", "2020-03", "2020M03", "03/2020", "1 March 2020",
        "March 1st, 2020", "01-Mar-2020", "1 de marzo de 2020", "1º de março de 2020", "mar/2020",
        "2020 MAR", "Sunday, March 1, 2020", "2020-03-01T00:00:00Z", "2020-03-01 12:00 AM",
        "mar-abr-mai 2020"}) {
    CHECK_MESSAGE(times({march}) == "2020.1639:0", march);
  }
  for (const std::string july :
       {"2023T3", "2023-Q3", "Q3 2023", "3T2023", "3º trimestre 2023", "2023S2"}) {
    CHECK_MESSAGE(times({july}) == "2023.4959:0", july);
  }
  CHECK(times({"2020-12-31 12:00"}) == "2020.9986:0");
  CHECK(times({"2020-W01", "2020-W10"}) == "2019.9945:0 2020.1667:1");
  CHECK(times({"500 BC", "AD 14", "Census 1991", "2010*", "2011¹", "2012 (est.)"}) ==
        "-500:0 14:1 1991:2 2010:3 2011:4 2012:5");
  for (const char* wrong : {"2019-02-29", "31/04/2020", "Okt 2020", "05-Mar", "2020T5"}) {
    CHECK_CONTAINS(times({"2018-01-01", wrong, "2021-01-01"}), "bad-cell.time: Row 3");
  }
}

TEST_CASE("the whole column decides whether the day or the month comes first") {
  CHECK(times({"01/03/2020", "31/12/2020"}) == "2020.1639:0 2020.9973:1");
  CHECK(times({"3/1/2020", "12/31/2020"}) == "2020.1639:0 2020.9973:1");
  CHECK(times({"01.01.2020", "01.01.2021"}) == "2020:0 2021:1");
  CHECK_CONTAINS(times({"01/03/2020"}), "doubt.dates: The dates of column \"Date\"");
  CHECK(times({"01/03/2020"}, "`dates`:`dmy`") == "2020.1639:0");
  CHECK(times({"01/03/2020"}, "`dates`:`mdy`") == "2020.0055:0");
  CHECK_CONTAINS(times({"31/12/2020"}, "`dates`:`mdy`"), "bad-cell.time");
  CHECK_CONTAINS(times({"31/12/2020", "12/31/2020"}), "bad-cell.both-orders");
}

TEST_CASE("a time that could mean something else is read with a warning") {
  CHECK(times({"Jan-49", "Jan-60"}) == "1949:0 1960:1 [assumed.century]");
  CHECK(times({"1/1/98", "1/1/03"}) == "1998:0 2003:1 [assumed.century]");
  CHECK(times({"2010-11", "2011-12", "2012-13"}) == "2010:0 2011:1 2012:2 [assumed.span]");
  CHECK(times({"2010-10", "2010-11"}) == "2010.7479:0 2010.8329:1");
  CHECK(times({"1950-1955", "1955–1960"}) == "1950:0 1955:1 [assumed.span]");
  CHECK(times({"20200301"}) == "2020.1639:0 [assumed.date]");
  CHECK(times({"202003"}) == "2020.1639:0 [assumed.date]");
  CHECK(times({"2020.01", "2020.03"}) == "2020:0 2020.1639:1 [assumed.date]");
  CHECK(times({"2020.08", "2020.17"}) == "2020.08:0 2020.17:1");
  CHECK(times({"43891"}) == "2020.1639:0 [assumed.date]");
  CHECK(times({"0:00", "1:30", "26:15:00"}) == "0:0 1.5:1 26.25:2 [assumed.clock]");
}

TEST_CASE("times may have a unit, but only one") {
  CHECK(times({"Day 1", "Day 2", "Day 10"}) == "1:0 2:1 10:2");
  CHECK(times({"0 h", "2,5 h"}) == "0:0 2.5:1");
  CHECK_CONTAINS(times({"30 min", "2 h"}), "bad-cell.unit");
  CHECK_CONTAINS(times({"12 h", "2 d"}), "bad-cell.unit");
}

TEST_CASE("serial numbers follow both of the spreadsheets' calendars") {
  const auto year = [](int serial, bool from_1904) {
    return table::decimal_year(table::serial_date(serial, from_1904));
  };
  CHECK(year(1, false) == 1900);
  CHECK(year(61, false) == near(1900 + 59 / 365.0, 1e-15));
  CHECK(year(25569, false) == 1970);
  CHECK(year(25569 - 1462, true) == 1970);
}

}  // namespace
}  // namespace poplab::test
