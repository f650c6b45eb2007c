#include "connectors/tables/writer.hpp"

#include <cmath>

#include "reading.hpp"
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

}  // namespace zerk::test
