// Tables that have a plausible wrong reading. Their figures are made up.
#include "tests/support/answer.hpp"
#include "tests/support/tables.hpp"

namespace poplab::test {
namespace {

TEST_CASE("populations under an ID are not pooled, whether or not they share a time") {
  for (const std::string rows : {"7,2000,900\n7,2001,950\n8,2001,20\n8,2002,30\n9,2003,5\n9,2004,6",
                                 "7,2000,900\n7,2001,950\n8,2002,20\n8,2003,30"}) {
    for (const std::string name : {"ID", "herd_id", "Site"}) {
      const std::string header = name + ",year,count\n";
      CHECK_CONTAINS(series_in(header + rows), "doubt.where");
    }
    CHECK(series_in("ID,year,count\n" + rows, "`where`:{`ID`:7}") == "2000:900 2001:950");
    CHECK_CONTAINS(series_in("ID,year,count\n" + rows, "`time`:`year`,`value`:`count`"),
                   "[pooled]");
  }
  for (const std::string name : {"Population", "Code"}) {
    CHECK_CONTAINS(series_in(name + ",year,count\nA,2000,900\nA,2001,950\nB,2002,20\nB,2003,30"),
                   "doubt.where");
  }
  CHECK(series_in("ID,year,count\n41,2000,9\n42,2001,8\n43,2002,7") == "2000:9 2001:8 2002:7");
}

TEST_CASE("a word for time inside a count's name does not make it the time") {
  for (const std::string name : {"Present-day borders", "Year-end stock", "Day visitors"}) {
    for (const std::string first : {",", "Census,"})
      CHECK(series_in(first + name + "\n1800,6000\n1810,7300\n1820,9970") ==
            "1800:6000 1810:7300 1820:9970");
  }
  CHECK(series_in("n,Sampling day\n1800,1\n1850,3\n1990,8", "`time`:`Sampling day`") ==
        "1:1800 3:1850 8:1990");
  CHECK(series_in("x,Present-day borders,Former\n0,5,4\n10,7,6\n20,12,9", "`value`:`Former`") ==
        "0:4 10:6 20:9");
  CHECK(series_in("T (°C),t,n\n20,0,5\n21,1,7\n22,2,9", "`value`:`n`") == "0:5 1:7 2:9");
  CHECK(series_in("n,Census year\n5,1872\n7,1890\n9,1900") == "1872:5 1890:7 1900:9");
}

TEST_CASE("one column of decimal commas is not two") {
  for (const std::string text :
       {"Biomassa\n9,6\n18,3\n29,0\n47,2", "Peso\n0,5\n0,75\n2\n3,1", "1,5\n2,05\n3,4"})
    CHECK_CONTAINS(series_in(text), "no-table.one-column");
  CHECK(series_in("9,6\n18,3\n29,1") == "9:6 18:3 29:1 [assumed.two-columns]");
  CHECK(series_in("Peso\n1,5\n2,3\n3,8") == "1:5 2:3 3:8 [assumed.two-columns]");
  CHECK(series_in("Yeast\n0,9\n1,18\n3,29") == "0:9 1:18 3:29");
  CHECK(series_in("Herons\n1991,6\n2000,3\n2010,9") == "1991:6 2000:3 2010:9");
  CHECK(series_in("t,N\n9,6\n18,3\n29,0") == "9:6 18:3 29:0");
}

TEST_CASE("a clock counts on past midnight, but not where a replicate begins") {
  CHECK(series_in("time,OD\n20:00,1\n22:00,2\n00:00,3\n02:00,4") ==
        "20:1 22:2 24:3 26:4 [assumed.midnight]");
  CHECK(series_in("time,OD\n9:00 AM,1\n5:00 PM,2\n9:00 AM,3\n5:00 PM,4") ==
        "9:1 17:2 33:3 41:4 [assumed.midnight]");
  CHECK(series_in("Well,22:00,23:00,00:00\nA1,1,2,3") == "22:1 23:2 24:3 [assumed.midnight]");
  CHECK(series_in("time,OD\n0:00,1\n1:00,2\n2:00,3\n0:00,4") == "0:1 0:4 1:2 2:3");
  CHECK(series_in("time,OD\n22:00,3\n20:00,2\n18:00,1") == "18:1 20:2 22:3");
  CHECK(
      series_in("rep,time,OD\n1,22:00,1\n1,23:00,2\n1,00:00,3\n2,22:00,4\n2,23:00,5\n2,00:00,6") ==
      "22:1 22:4 23:2 23:5 24:3 24:6 [assumed.midnight]");
}

TEST_CASE("a column in several units is refused, with both") {
  CHECK_CONTAINS(series_in("day\tmass\n1\t700 mg\n2\t950 mg\n3\t1,2 g"),
                 "\"1,2 g\" is not in the same unit as \"700 mg\"");
  CHECK_CONTAINS(series_in("year,n,unit\n2000,900,persons\n2001,1.2,thousands"), "bad-cell.unit");
  CHECK_CONTAINS(series_in("time\tOD\n20 min\t1\n40 min\t2\n1 h\t3"), "bad-cell.unit");
  CHECK_CONTAINS(series_in("day,cover\n1,12%\n2,0.15"),
                 "\"0.15\" is not in the same unit as \"12%\"");
  CHECK(series_in("day,cover\n0,0\n1,12%\n2,15") == "0:0 1:12 2:15");
  CHECK(series_in("day\tmass\n1\t700 mg\n2\t950 mg") == "1:700 2:950");
  CHECK(series_in("year,n,flag\n2000,5,d\n2001,6,s") == "2000:5 2001:6");
}

TEST_CASE("durations in several units are hours") {
  CHECK(series_in("Well,Time,0 h,0 h 30 min,1 h 15 min\nA1,,1,2,3") == "0:1 0.5:2 1.25:3");
  CHECK(series_in("t,n\nPT30M,1\nP1DT2H,2") == "0.5:1 26:2");
  CHECK(series_in("t,n\n23:00:00,1\n1.02:00:00,2") == "23:1 26:2");
}

TEST_CASE("a plate reader's preamble is passed over, and its blocks are sections") {
  const auto block = [](const std::string& label, const std::string& times,
                        const std::string& wells) {
    return "\nLabel: " + label +
           "\nWavelength,,600,nm\nFlashes,,25\nStart Time:,3/10/2022 10:44\n\nCycle "
           "Nr.,1,2,3\nTime [s]," +
           times + "\nTemp. [°C],37,37.1,37\n" + wells + "\n\nEnd Time:,3/10/2022 11:44\n";
  };
  const std::string preamble =
      "Application: reader,,1.9\nDate:,3/10/2022\nTime:,10:44:00\nShaking,10,s,2,mm\n";
  const std::string first =
      preamble + block("OD600", "0,600.1,1200", "A1,0.1,0.2,0.4\nA2,0.2,0.3,0.5");
  CHECK(series_in(first, "`where`:{`Well`:`A2`}") == "0:0.2 600.1:0.3 1200:0.5");
  for (const std::string times : {"0,600.1,1200", "30,630,1230"}) {
    const std::string both = first + block("GFP", times, "A1,11,12,13\nA2,21,22,23");
    CHECK_CONTAINS(series_in(both, "`value`:`A2`"), "Column \"section\" has \"OD600\", \"GFP\"");
    CHECK(series_in(both, "`value`:`A2`,`where`:{`section`:`OD600`}") ==
          "0:0.2 600.1:0.3 1200:0.5");
    CHECK(series_in(both, "`where`:{`section`:`gfp`,`Well`:`A1`}")
              .ends_with(times[0] == '0' ? "1200:13" : "1230:13"));
  }
}

TEST_CASE("a well may be named by its row and its column, above the row of times") {
  const std::string text =
      "User: lab\nTest Name: growth\nAbsorbance\n\nWell Row,Well Col,Content,Raw Data (600),Raw "
      "Data (600),Raw Data (600)\n"
      ",,Time [h],0,0.5,1\nA,1,Sample X1,0.1,0.2,0.4\nA,2,Sample X2,0.2,0.3,0.5\nB,1,Sample "
      "X3,0.3,0.4,0.6\n";
  CHECK(series_in(text, "`where`:{`Well Row`:`A`,`Well Col`:2}") == "0:0.2 0.5:0.3 1:0.5");
  CHECK(series_in(text, "`where`:{`Content`:`Sample X3`}") == "0:0.3 0.5:0.4 1:0.6");
}

TEST_CASE("a row of data that is named like a time begins no block") {
  for (const std::string name : {"Dias d'Ávila", "Days"}) {
    CHECK(series_in("Place,2001,2002,2003\nA,5,6,7\n" + name + ",1,2,3\nB,8,9,9",
                    "`where`:{`Place`:`A`}") == "2001:5 2002:6 2003:7");
  }
}

TEST_CASE("blocks with their times down a column are sections too") {
  const std::string text =
      "Software Version,3.04\nPlate Type,96 WELL\n\n600\n\nTime,T° "
      "600,A1,A2\n0:00:00,37,0.1,0.2\n1:00:00,37,0.2,0.3\n2:00:00,37,0.4,0.5\n\n"
      "GFP\n\nTime,T° GFP,A1,A2\n0:00:00,37,11,21\n1:00:00,37,12,22\n2:00:00,37,13,23\n";
  CHECK(series_in(text, "`value`:`A2`,`where`:{`section`:`GFP`}") == "0:21 1:22 2:23");
  CHECK(series_in(text, "`value`:`A2`,`where`:{`section`:600}") == "0:0.2 1:0.3 2:0.5");
  CHECK_CONTAINS(series_in(text, "`value`:`A2`,`where`:{`section`:`RFP`}"), "has \"600\", \"GFP\"");
}

}  // namespace
}  // namespace poplab::test
