// The formats other than xlsx.
#include <cstring>

#include "tests/support/answer.hpp"
#include "tests/support/tables.hpp"
#include "tests/support/xls.hpp"

namespace poplab::test {
namespace {

std::string ods_cell(const std::string& attributes, const std::string& text = "") {
  return "<table:table-cell " + attributes + "><text:p>" + text + "</text:p></table:table-cell>";
}
std::string ods_number(const std::string& value, const std::string& more = "") {
  return ods_cell("office:value-type='float' office:value='" + value + "' " + more, "?");
}
std::string ods_row(const std::string& cells, int count = 1) {
  return "<table:table-row table:number-rows-repeated='" + std::to_string(count) + "'>" + cells +
         "</table:table-row>";
}

TEST_CASE("an ods sheet's repeats, merges, comments and kinds of value") {
  const std::string names = ods_row(ods_cell("", "Time") + ods_cell("", "Wild<text:s/>pairs"));
  const std::string rest = "<table:table-cell table:number-columns-repeated='16000'/>";
  const std::string rows =
      names +
      ods_row(ods_number("1990", "table:number-rows-spanned='2'") + ods_number("1.234") + rest) +
      ods_row("<table:covered-table-cell/>" +
              ods_cell("office:value-type='percentage' office:value='0.07'")) +
      ods_row(ods_number("1991", "table:number-columns-repeated='2'"), 2) +
      ods_row(ods_cell("", "1992<text:span text:style-name='T1'>3</text:span>") +
              "<table:table-cell><office:annotation><text:p>9</text:p></"
              "office:annotation><text:p>8</text:p></table:table-cell>") +
      ods_row(ods_cell("office:value-type='date' office:date-value='1872-01-01'") +
              ods_cell("table:formula='of:=1/0' office:value-type='float' office:value='0'",
                       "#DIV/0!")) +
      ods_row(rest, 1'000'000);
  const std::string styles =
      "<style:style style:name='T1'><style:text-properties style:text-position='super "
      "58%'/></style:style>";
  CHECK(series_in(open_document(rows, styles), "`value`:`Wild pairs`,`decimal`:`,`") ==
        "1990:1.234 1990:7 1991:1991 1991:1991 1992:8 [missing-cells]");
  const std::string elapsed = ods_cell("office:value-type='time' office:time-value='PT36H00M00S'");
  CHECK(series_in(open_document(names + ods_row(elapsed + ods_number("5")))) == "36:5");
  CHECK_CONTAINS(series_in(open_document(
                     ods_row(ods_number("1", "table:number-columns-repeated='999'"), 999'999))),
                 "limit.table-copies");
}

std::string two_bytes(std::initializer_list<std::size_t> numbers) {
  std::string bytes;
  for (const std::size_t number : numbers) bytes += little_endian(number, 2);
  return bytes;
}

std::string eight_bytes(double number) {
  std::string bytes(sizeof number, '\0');
  std::memcpy(bytes.data(), &number, sizeof number);
  return bytes;
}

std::string xls_file(const std::string& more_general = "") {
  const std::string plain_font = biff_record(0x0031, std::string(14, '\0'));
  const std::string general =
      more_general + plain_font + biff_record(0x0031, two_bytes({0, 0, 0, 0, 1})) +
      biff_record(0x00E0, two_bytes({0, 0})) + biff_record(0x00E0, two_bytes({0, 14})) +
      // "Ano", then "Garças" across two records and in two widths, then 1993 with a raised 2.
      biff_record(0x00FC,
                  two_bytes({3, 0, 3, 0, 3}) + '\0' + "Ano" + two_bytes({6}) + '\0' + "Gar") +
      biff_record(0x003C, "\1" + two_bytes({0xE7, 'a', 's', 5}) + "\x08" + two_bytes({1}) +
                              "19932" + two_bytes({4, 1}));
  const std::string chart = biff_record(0x0809, "") +
                            biff_record(0x0203, two_bytes({1, 1, 0}) + eight_bytes(99)) +
                            biff_record(0x000A, "");
  const std::string cells =
      biff_record(0x00FD, two_bytes({0, 1, 0, 1, 0})) +
      biff_record(0x00FD, two_bytes({0, 0, 0, 0, 0})) +
      // Whole numbers are shifted by two bits; the lowest makes them hundredths.
      biff_record(0x00BD, two_bytes({1, 0, 0, 1990 * 4 + 2, 0, 0, 1234 * 4 + 3, 0, 1})) + chart +
      biff_record(0x027E, two_bytes({2, 1, 0, 0, 0x4004})) +
      biff_record(0x00E5, two_bytes({1, 1, 2, 0, 0})) +
      biff_record(0x0203, two_bytes({3, 0, 1}) + eight_bytes(33'604)) +
      biff_record(0x0006, two_bytes({3, 1, 0}) + eight_bytes(7.25)) +
      biff_record(0x00FD, two_bytes({4, 0, 0, 2, 0})) +
      biff_record(0x0006, two_bytes({4, 1, 0, 0, 0, 0, 0xFFFF})) +
      biff_record(0x0207, two_bytes({1}) + '\0' + "9");
  return compound_file("Workbook", biff_stream(general, cells));
}

TEST_CASE("an xls sheet's strings, packed numbers, dates, formulas and merges") {
  const std::string expected = "1990:12.34 1990:2.5 1992:7.25 1993:9";
  CHECK(series_in(xls_file(), "`value`:`Garças`") == expected);
  CHECK(series_in(xls_file(biff_record(0x005C, std::string(5000, ' ')))) == expected);
  CHECK(series_in(zipped({{"a.xls", xls_file()}})) == expected);
  CHECK_CONTAINS(series_in(xls_file(biff_record(0x002F, ""))), "password");
  CHECK_CONTAINS(series_in(compound_file("EncryptedPackage", "secret")), "password");
  CHECK_CONTAINS(series_in(compound_file("WordDocument", "words")), "a Word file");
}

TEST_CASE("an xls file that is cut short, or whose sectors run in a circle, is refused") {
  std::string bytes = xls_file();
  for (std::size_t length = 4; length + 512 < bytes.size(); length += 37)
    CHECK_CONTAINS(series_in(bytes.substr(0, length)), "damaged-file");
  bytes.replace(bytes.size() - 512, 4, little_endian(0, 4));
  CHECK_CONTAINS(series_in(bytes), "damaged-file");
}

}  // namespace
}  // namespace poplab::test
