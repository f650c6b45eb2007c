#include "connectors/tables/writer.hpp"

#include <cmath>

#include "reading.hpp"
#include "tests/support/process.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {

TEST_CASE("CSV is written in pieces, with nothing that a spreadsheet would run") {
  const auto writer = TableWriter::open({.headings = {"asset", "used", "due"}});
  writer->add(std::vector<TableValue>{"=1+1", -0.5, at("2026-01-25 14:30")});
  CHECK(writer->take() == "asset,used,due\r\n'=1+1,-0.5,2026-01-25T14:30:00Z\r\n");
  writer->add(std::vector<TableValue>{"a;=\"b\"", std::nan(""), {}});
  CHECK(writer->finish().value() == "\"a;=\"\"b\"\"\",,\r\n");
}

TEST_CASE("what is written is read back") {
  const auto format = GENERATE(TableFormat::csv, TableFormat::xlsx);
  CAPTURE(name_of(format));
  const auto options = with({}, "Europe/Paris");
  const Texts texts{"=1+1",     "+1",  "-x",         "@SUM(A1)",        "'=x",     "''+x",   "'plain",
                    "=\"007\"", "007", "a,\"b\"\nc", "<r><t>x</t></r>", "_x0041_", "a\x01z", "é𝄞 & <b>"};
  const auto writer =
      TableWriter::open({format, {"asset", "description", "speed_rpm", "last_service"}, "a/b", options.zone});
  for (const auto& text : texts) writer->add(std::vector<TableValue>{"A", text, 1.125, at("2026-07-01 10:00:05")});
  const auto read = table(writer->finish().value(), options);
  CHECK_THAT(read.problems, is_nothing());
  CHECK(read.column("description") == texts);
  CHECK(read.column("speed_rpm") == Texts(texts.size(), "1.125"));
  CHECK(read.column("last_service") == Texts(texts.size(), "2026-07-01T10:00:05Z"));
}

TEST_CASE("a workbook stays well-formed XML whatever characters its text has, and keeps them") {
  Texts texts{"a\uFFFFz", "a\uFFFEz", "\uFFFF\uFFFF<r>", "_x0041\uFFFFz", "_x0041\x01z", "a\uFFFD\U0010FFFFz"};
  for (char code = 1; code < ' '; ++code) {
    if (code != '\r') texts.push_back(std::string("a") + code + "z");
  }
  const auto writer = TableWriter::open({TableFormat::xlsx, {"asset", "description", "note\uFFFF"}, "sheet\uFFFF"});
  // A NUL, half of a surrogate pair, and bytes that are not UTF-8.
  const std::string broken = std::string(1, '\0') + "\xED\xA0\x80 \xFF \uFFFF";
  for (const auto& text : texts) writer->add(std::vector<TableValue>{"A", text, broken});
  const std::string workbook = writer->finish().value();
  CHECK(table(workbook).column("description") == texts);

  const Scratch files;
  const auto parsed = run({"/usr/bin/python3", "-c",
                           "import sys, zipfile, xml.dom.minidom as xml\n"
                           "book = zipfile.ZipFile(sys.argv[1])\n"
                           "for part in book.namelist(): xml.parseString(book.read(part)); print(part)",
                           files.write("book.xlsx", workbook)});
  CHECK_THAT(parsed.err, is_nothing());
  CHECK_THAT(parsed.out, says("sheet1.xml"));
}

TEST_CASE("text whose escapes overfill a cell is cut, and the workbook is still written") {
  const auto writer = TableWriter::open({TableFormat::xlsx, {"asset", "description"}});
  writer->add(std::vector<TableValue>{"A", "Léaking " + std::string(9000, '\x01')});
  CHECK_THAT(table(writer->finish().value()).column("description").at(0), says("Léaking \x01"));
}

}  // namespace zerk::test
