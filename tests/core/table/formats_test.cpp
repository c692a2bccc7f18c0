#include "core/scenario/data_file.hpp"
#include "core/scenario/job.hpp"
#include "core/table/formats/encoding.hpp"
#include "tests/support/answer.hpp"
#include "tests/support/tables.hpp"

namespace poplab::test {
namespace {

using namespace std::string_literals;

std::string row(const std::vector<std::string>& cells) {
  std::string xml = "<row>";
  for (const std::string& cell : cells) {
    if (cell[0] == '<') {
      xml += cell;
    } else {
      xml += cell[0] <= '9' ? "<c><v>" + cell + "</v></c>"
                            : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
    }
  }
  return xml + "</row>";
}

std::string counts(const std::string& name, const std::string& count) {
  return row({"Year", name}) + row({"2001", count});
}

/// "t,n\n1,5\n2,5\n3,5\n", from Python's gzip.
std::string gzipped() {
  return "\x1F\x8B\x08\x00\x00\x00\x00\x00\x02\x03\x2B\xD1\xC9\xE3\x32\xD4\x31\xE5"
         "\x32\x02\x62\x63\x20\x06\x00\x93\x71\xE4\x0F\x10\x00\x00\x00"s;
}

TEST_CASE("text is decoded by its mark or its bytes") {
  const std::string text = "Año;População €\n1;2\n";
  CHECK(table::decode_text("\uFEFF" + text) == text);
  CHECK(table::decode_text("A\xF1o;Popula\xE7\xE3o \x80\n1;2\n") == text);
  CHECK(table::decode_text("A\xF1o;População €\n1;2\n") == text);
  for (const bool big_endian : {false, true}) {
    CHECK(table::decode_text(in_utf16("\uFEFF" + text, big_endian)) == text);
    CHECK(table::decode_text(in_utf16(text, big_endian)) == text);
  }
  CHECK(table::decode_text("\xFF\xFE\x3D\xD8\x1F\xDC\x3D\xD8") == "🐟\uFFFD");
}

TEST_CASE("files of other kinds are refused by name") {
  CHECK_CONTAINS(series_in(""), "empty-file");
  CHECK_CONTAINS(series_in(" \r\n,,\n"), "empty-file");
  CHECK_CONTAINS(series_in("Year,n\n"), "no-table");
  CHECK_CONTAINS(series_in("n\n5\n7\n"), "row 2 reads \"5\"");
  CHECK_CONTAINS(series_in("\x89PNG\r\n"), "a PNG file");
  CHECK_CONTAINS(series_in("%PDF-1.7\n1 0 obj"), "a PDF file");
  CHECK_CONTAINS(series_in("\n<!DOCTYPE html>\n1 2"), "HTML");
  CHECK_CONTAINS(series_in("{\n  \"t\": [1, 2, 3, 4]}"), "JSON");
  CHECK_CONTAINS(series_in("\xD0\xCF\x11\xE0"), "damaged-file");
  CHECK_CONTAINS(series_in(std::string(100, '\0')), "not-a-table.binary");
  CHECK_CONTAINS(series_in(zipped({{"content.xml", ""}})), "OpenDocument");
  CHECK_CONTAINS(series_in(zipped({{"a.png", ""}})), "not-a-table.archive");
}

TEST_CASE("a table may come zipped") {
  CHECK(series_in(gzipped()) == "1:5 2:5 3:5");
  CHECK(series_in(zipped({{"notes.csv", "a,b\nc,d"}, {"data.CSV", "t,n\n1,5"}})) == "1:5");
  CHECK(series_in(zipped({{"a.xlsx", zipped(workbook_parts({{"A", counts("n", "5")}}))}})) ==
        "2001:5");
}

TEST_CASE("a workbook's strings, dates and formulas") {
  const std::string strings =
      "<si><t>Data</t></si><si><r><t>P&amp;D "
      "</t></r><r><t>n&#186;_x0020_1</t></r><rPh><t>x</t></rPh></si>";
  const std::string styles =
      "<numFmts><numFmt numFmtId='164' formatCode='[$-416]mmm\\-yy;@'/>"
      "<numFmt numFmtId='165' formatCode='0.0 &quot;days&quot;'/></numFmts>"
      "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
      "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf "
      "numFmtId='165'/></cellXfs>";
  const std::string rows =
      row({"<c r='B1' t='s'><v>0</v></c>", "<c r='D1' t='s'><v>1</v></c>"}) +
      row({"<c r='B2' s='1'><v>43891</v></c>", "<c r='C2'/>",
           "<c s='3'><f>A1>2</f><v>1.234</v></c>"}) +
      "<!-- <row> --><x:row r='7'><x:c r='B7' s='2'><x:v>44197</x:v></x:c><x:c "
      "r='D7'><x:v>0</x:v></x:c></x:row>" +
      row({"<c r='B8' t='d'><v>2022-01-01</v></c>", "<c r='D8' t='e'><v>#N/A</v></c>"});
  const std::string options = "`time`:`Data`,`value`:`P&D nº 1`,`decimal`:`,`";
  CHECK(series_in(zipped(workbook_parts({{"A", rows}}, strings, styles)), options) ==
        "2020.1639:1.234 2021:0 [missing-cells]");
  CHECK_CONTAINS(series_in(zipped(
                     workbook_parts({{"A", rows}}, strings, styles, "<workbookPr date1904='1'/>"))),
                 "2024.1667:1.234");
  const std::string unsaved = counts("n", "5") + row({"2002", "<c><f>B2*2</f></c>"});
  CHECK_CONTAINS(series_in(zipped(workbook_parts({{"A", unsaved}}))), "\"=B2*2\" is not a number");
}

TEST_CASE("a workbook's numbers mean what their formats show") {
  const auto series = [](const std::string& format, const std::string& rows) {
    return series_in(
        zipped(workbook_parts({{"A", row({"t", "n"}) + rows}}, "",
                              "<numFmts><numFmt numFmtId='164' formatCode='" + format +
                                  "'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs>")));
  };
  const auto styled = [](const std::string& value) { return "<c s='1'><v>" + value + "</v></c>"; };
  const auto times = [&](const std::string& first, const std::string& second) {
    return row({styled(first), "5"}) + row({styled(second), "6"});
  };
  CHECK(series("dd/mm/yyyy", times("-36522", "-10224.5")) == "1800:5 1872.0014:6");
  CHECK(series("[HH]:MM", times("0.5", "50")) == "12:5 1200:6");
  CHECK(series("[mm]:ss", times("0.0625", "0.125")) == "90:5 180:6");
  CHECK(series("[s]", times("0.0625", "0.125")) == "5400:5 10800:6");
  CHECK(series("[Red]0.0%", row({"1", styled("0.07")}) + row({"2", styled("0.125")})) ==
        "1:7 2:12.5");
  CHECK(series("0.0&quot;%&quot;", row({"1", styled("0.07")})) == "1:0.07");
  CHECK(series("", row({"<c t='d'><v>PT6H</v></c>", "5"}) +
                       row({"<c t='d'><v>P1DT12H</v></c>", "6"})) == "6:5 36:6");
}

TEST_CASE("raised digits are a power after 10, and otherwise a footnote") {
  const auto raised = [](const std::string& text, const std::string& above) {
    return "<c t='inlineStr'><is><r><t>" + text +
           "</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>" + above + "</t></r></is></c>";
  };
  const std::string rows =
      row({"Year", raised("km", "2")}) + row({raised("2009", "1"), raised("2.5 × 10", "3")}) +
      row({raised("2010", "12"), raised("10", "-2")}) +
      row({raised("2011", "a"), raised("110", "2")}) + row({"2012", raised("7", "1,2")});
  CHECK(series_in(zipped(workbook_parts({{"A", rows}})), "`value`:`km2`") ==
        "2009:2500 2010:0.01 2011:110 2012:7 [flagged-cells]");
}

TEST_CASE("merged cells, a module of macros, and a part named from its parent") {
  Parts parts = workbook_parts({{"A", row({"Year", "n"}) + row({"1990", "5"}) +
                                          row({"<c r='B3'><v>6</v></c>"}) + row({"1991", "7"})}},
                               "", "", "<sheet name='Module1' state='veryHidden' r:id=''/>");
  for (auto& [name, xml] : parts) {
    if (const std::size_t at = xml.find("Target='"); at != std::string::npos)
      xml.insert(at + 8, "../xl/./");
    if (const std::size_t at = xml.find("</worksheet>"); at != std::string::npos)
      xml.insert(at, "<mergeCells><mergeCell ref='A2:A3'/></mergeCells>");
  }
  CHECK(series_in(zipped(parts)) == "1990:5 1990:6 1991:7");
}

TEST_CASE("the sheet is the only one with a table, or with the columns that are asked for") {
  const std::string notes = row({"Counted by hand"});
  CHECK(series_in(zipped(workbook_parts({{"Notes", notes}, {"A", counts("n", "5")}}))) == "2001:5");
  const std::string two = zipped(workbook_parts(
      {{"Garças", counts("Pairs", "5")}, {"B", counts("Nests", "7")}, {"Notes", notes}}));
  CHECK_CONTAINS(series_in(two), "doubt.sheet: Several sheets hold a table: \"Garças\", \"B\".");
  CHECK(series_in(two, "`sheet`:`garcas`") == "2001:5");
  CHECK(series_in(two, "`value`:`Nests`") == "2001:7");
  CHECK_CONTAINS(series_in(two, "`sheet`:`Notes`"), "no-table");
  CHECK_CONTAINS(series_in(two, "`sheet`:`C`"), "unknown-sheet: The file has no sheet \"C\"");
  CHECK_CONTAINS(series_in("1,2", "`sheet`:`C`"), "unknown-sheet.text");
}

TEST_CASE("rows that claim the same number are still told apart") {
  const std::string again = "<row r='2'>" + row({"Peru", "5", "6"}).substr(5);
  const std::string rows = row({"Land", "2001", "2002"}) + again + again;
  CHECK_CONTAINS(series_in(zipped(workbook_parts({{"A", rows}}))), "\"row\" has \"2\", \"3\"");
}

TEST_CASE("the limit holds for what a file says that it unzips to") {
  std::string bytes = zipped(workbook_parts({{"A", counts("n", "5")}}));
  bytes[bytes.find("PK\1\2") + 27] = 0x0C;  // the top byte of a size: 201 MB
  CHECK_CONTAINS(series_in(bytes), "limit.table-file: The file is too large. The limit is 200 MB");
  CHECK_CONTAINS(series_in(std::string(100'001, ',')), "limit.table-columns");
}

TEST_CASE("a damaged file is refused, or reads as it did") {
  for (const std::string& sound : {zipped(workbook_parts({{"A", counts("n", "5")}})), gzipped()}) {
    const std::string series = series_in(sound);
    for (std::size_t at = 4; at < sound.size(); ++at) {
      std::string bytes = sound;
      bytes[at] = static_cast<char>(bytes[at] ^ (1 << at % 8));
      const std::string outcome = series_in(bytes);
      CHECK((outcome == series || outcome.find(": ") != std::string::npos));
      // A zip file ends with the length of a comment, which nothing needs.
      if (at + 2 < sound.size()) CHECK_CONTAINS(series_in(sound.substr(0, at)), ": The file is ");
    }
  }
}

TEST_CASE("a scenario's file may be saved by Notepad, and name a table") {
  const std::string scenario = with_quotes(
      "{`model`: `N' = 0*N # população`, `parameters`: {`N0`: 5},\r\n`time`: {`end`: 3},\r\n"
      "`data`: {`file`: `a.csv`, `where`: {`c`: `é`}}}\r\n");
  const auto read_file = [](const std::string& name) {
    return name == "a.csv" ? "c,t,n\né,1,5\né,2,7\né,3,\nb,1,1" : "";
  };
  for (const std::string& bytes : {scenario, "\uFEFF" + scenario, in_utf16("\uFEFF" + scenario)}) {
    const ScenarioFile file(bytes, read_file);
    const Answer answer = Answer::from_text(file.with_warnings(run_scenario(file.scenario())));
    CHECK(answer.number("data_error.rss") == near(4, 1e-12));
    CHECK(answer.warnings() == "missing-cells");
  }
  CHECK_CONTAINS(refusal_of([&] { run_scenario(scenario); }),
                 "data.file works only on the command line");
  const auto refusal = [&](const std::string& data) {
    return refusal_of(
        [&] { ScenarioFile(with_quotes("{`data`: {`file`: `a.csv`, " + data + "}}"), read_file); });
  };
  CHECK_CONTAINS(refusal("`t`: [1]"), "conflict");
  CHECK_CONTAINS(refusal("`sheeet`: 1"), "Did you mean sheet?");
  CHECK_CONTAINS(refusal("`dates`: `ymd`"), "unknown-choice");
}

TEST_CASE("an accented letter may lie across the end of the part that tells a file's format") {
  for (std::size_t length = 1990; length < 2002; ++length) {
    const std::string table = "# " + std::string(length, 'x') + "ã\nt,n\n1,2\n3,4\n";
    CHECK(table::File(table).series({}).values == std::vector<double>{2, 4});
  }
}

}  // namespace
}  // namespace poplab::test
