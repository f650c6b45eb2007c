#include <sys/stat.h>

#include <fstream>
#include <thread>

#include "reading.hpp"
#include "tests/support/scratch.hpp"

namespace zerk::test {

TEST_CASE("quoted cells may hold separators, quotation marks and lines") {
  const auto read = table(
      "asset,description\r\n\"A, 1\",\"say \"\"hi\"\"\r\ntwice\"\r\n B ,2\" bore\r\nC, \"x\" \r\nD,\"Big\" "
      "pump\r\n=\"007\",");
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.column("asset") == Texts{"A, 1", "B", "C", "D", "007"});
  CHECK(read.column("description") == Texts{"say \"hi\"\ntwice", "2\" bore", "x", "\"Big\" pump", ""});
  CHECK(read.rows.at(1).number == 3);
}

TEST_CASE("the separator is the one that makes headings, whatever a title or a value holds") {
  CHECK(table("Plan, dryer, 2026\nasset;Temp, °F\nA, left, top;158,0\n").column("temp_c") == Texts{"70"});
  CHECK(table("asset,description\nA,x;y;z;w\n").column("description") == Texts{"x;y;z;w"});
  CHECK(table("asset,temp_c\n--------------------,-----\nA,70\n,n/a\n").column("asset") == Texts{"A"});
  CHECK(table("sep=~\nasset~temp_c\nA~70\n").column("temp_c") == Texts{"70"});
  CHECK(table("asset\nA\nB\n\x1a").column("asset") == Texts{"A", "B"});
}

TEST_CASE("a row that is out of step with its headings is a fault, not a shifted row") {
  const auto read = table("asset,temp_c,speed_rpm\nA,70,5,1480\nB,70,5,\nC,70,1480\n");
  CHECK_THAT(read.problems, says("row 2: has 4 cells under 3 headings") && says("row 3: has 4 cells"));
  CHECK(read.column("speed_rpm") == Texts{"(absent)", "(absent)", "1480"});
  CHECK_THAT(table("asset,temp_c\nA,70,\nB,80,\n").problems, is_nothing());
  CHECK_THAT(table("asset,temp_c,speed_rpm\nA,70\n").notes, says("Row 2 is the first with fewer cells"));
  CHECK_THAT(table(",asset\n0,A\n").notes, says("Column A has no heading"));
}

TEST_CASE("a stray quotation mark never swallows rows in silence") {
  CHECK_THAT(table("asset,description\nA,\"open\nB,x\n").problems,
             says("plan.csv: row 2 has a quotation mark that is never closed"));
  CHECK_THAT(table("asset,description\nA,\"open\nB,2\" bore\n").problems, says("row 2 has a quotation mark"));
  for (const auto* ditto : {"asset,lubricant,temp_c\nA,\",70\nB,\",80\n", "asset,lubricant\nA,\"\nB,\"\n",
                            "asset, lubricant, temp_c\nA, \", 70\nB, \", 80\n"}) {
    CHECK_THAT(table(ditto).problems, says("row 2: has a quotation mark that takes in the rows below"));
  }
  CHECK_THAT(table("asset,instructions\nA,\"Stop, lock out,\nthen grease, slowly\"\n").problems, is_nothing());
}

TEST_CASE("an encoding that cannot be told is asked for") {
  const std::string cyrillic = "asset\n\xCD\xE0\xF1\xEE\xF1\n";
  CHECK_THAT(table(cyrillic).problems, says("line 2") && says("--encoding"));
  CHECK(table(cyrillic, with({.encoding = "windows-1251"})).column("asset") == Texts{"Насос"});
  CHECK_THAT(table("asset\nS\xC3\xA9\nS\xE9\n").problems, says("line 3 is not UTF-8, though other text"));
  CHECK_THAT(table("asset\nA\nS\x81\n").problems, says("line 3 is not valid Windows-1252"));
  CHECK_THAT(table("asset\nS\xE9\n", with({.encoding = "utf-8"})).problems, says("line 2 is not valid utf-8"));
  CHECK_THAT(table("asset\nS\xE9\n").notes, says("read as Windows-1252"));
}

TEST_CASE("a file that is no table says what it is") {
  CHECK_THAT(table("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1").problems, says(".xls") && says("Save As"));
  CHECK_THAT(table("<html><table>").problems, says("web page") && says("Save As"));
  CHECK_THAT(table("%PDF-1.7").problems, says("PDF"));
  CHECK_THAT(table(std::string("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16)).problems, says("not a table"));
  CHECK_THAT(table("").problems, says("empty"));
  CHECK_THAT(table(" \r\n,,\r\n").problems, says("empty"));
  CHECK_THAT(table_from(TableSource::file("/no/such.csv")).problems, says("/no/such.csv: cannot be opened"));
  CHECK_THAT(table_from(TableSource::file("/")).problems, says("folder"));
}

TEST_CASE("JSON rows may be an array, lines, one object, a wrapped list or arrays") {
  for (const auto* text : {R"j([{"asset":"A","Temp (°F)":158}])j", R"({"asset":"A","temp_c":"70,0"})",
                           "{\"asset\":\"A\",\"temp_c\":7e1}\n\n",
                           R"({"count":1,"tags":["x"],"rows":[{"asset":"A","temp_c":70}],"more":{"next":null}})",
                           R"([["asset","temp_c"],["A",70]])", "[{\"asset\":\"A\",\"temp_c\":70},]"}) {
    CAPTURE(text);
    const auto read = table(text);
    CHECK_THAT(read.problems, is_nothing());
    CHECK(read.cells() == std::vector<Cells>{{{"asset", "A"}, {"temp_c", "70"}}});
  }
  const auto read = table(
      "{\"asset\":7,\"temp_c\":null,\"x\":{\"y\":[1,2]}}\n{\"asset\":\"B\",\"speed_rpm\":1.125,\"locating\":true}");
  CHECK(read.cells() == std::vector<Cells>{{{"asset", "7"}, {"temp_c", ""}, {"x.y", "1, 2"}},
                                           {{"asset", "B"}, {"speed_rpm", "1.125"}, {"locating", "yes"}}});
  const std::string both = R"({"stock":[{"lot":"L","bearing":"6309"}],"register":[{"asset":"A","bearing":"6309"}]})";
  CHECK(table(both).layout.sheet == "register");
  CHECK(table(both, {}, stock_columns()).layout.sheet == "stock");
  CHECK_THAT(table("[]").problems, is_nothing());
}

TEST_CASE("bad JSON is named by line or row") {
  for (const auto* text : {R"([{"asset":"A","x":/rue,"y":"e"}])", "// export\n[{}]"})
    CHECK_THAT(table(text).problems, says("line 1 is not valid JSON"));
  CHECK_THAT(table("[{\"asset\":\"A\"},\n{asset:1}]").problems, says("line 2 is not valid JSON"));
  CHECK_THAT(table("[{\"asset\":\"A\"},").problems, says("breaks off"));
  CHECK_THAT(table(R"([{"asset":"A"},5,[1]])").problems,
             says("row 2: is not an object") && says("row 3: is not an object"));
  CHECK_THAT(table(R"([{"asset":"A","temp_c":1,"temp_c":2}])").problems, says("column temp_c") && says("given twice"));
  CHECK_THAT(table(R"([{"asset":"A","temp_c":[1,2]}])").problems, says("row 1, column temp_c"));
  CHECK_THAT(table("{\"asset\":\"A\"}\n{\"asset\":\"B\",\"x\":[{}]}").problems, says("one array of rows"));
  CHECK_THAT(table(R"([{"asset":"A","temp_c":{"value":158,"unit":"F"}}])").problems, says("column temp_c"));
  CHECK_THAT(table(R"({"asset":"A","points":[{"point":"DE"}]})").problems, says("no column asset"));
}

TEST_CASE("input past a limit is refused before any row") {
  const std::string text = "asset,description\nA," + std::string(2000, 'x') + "\n";
  CHECK_THAT(table(text, {.limits = {.file_bytes = 1024}}).problems, says("larger than the limit of 1 KiB"));
  CHECK_THAT(table(text, {.limits = {.row_bytes = 1024}}).problems, says("row 2 is longer than the limit"));
  CHECK_THAT(table(text, {.limits = {.columns = 1}}).problems, says("more than 1 columns"));
  CHECK_THAT(table_from(TableSource::file("/dev/zero"), {.limits = {.file_bytes = 1 << 20}}).problems,
             says("limit of 1 MiB"));
}

TEST_CASE("a long file is read whole from a pipe, with rising progress") {
  const Scratch scratch;
  const std::string pipe = scratch.path("pipe");
  REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
  const std::jthread feeder([&] {
    std::ofstream out(pipe);
    out << "asset,description\r\n";
    for (int i = 0; i < 12'000; ++i) out << i << ",\"é€\r\n𝄞\"\r\n";
  });
  std::vector<TableProgress> reports;
  const auto read =
      table_from(TableSource::file(pipe), {.progress = [&](TableProgress now) { reports.push_back(now); }});
  CHECK(read.column("description") == Texts(12'000, "é€\n𝄞"));
  REQUIRE(reports.size() > 3);
  CHECK(std::ranges::is_sorted(reports, {}, &TableProgress::fraction));
  CHECK((reports.back().rows == 12'000 && reports.back().fraction == 1));
}

}  // namespace zerk::test
