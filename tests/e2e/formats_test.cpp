// formats/ holds a database of each format, gzipped, with what `zerk schedule` and `zerk orders` said of it. Each is
// the demo's, backed up while it ran.
#include "storage/db/database.hpp"
#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

void check_fields(const json::array& found, const json::array& stored) {
  REQUIRE(found.size() == stored.size());
  for (std::size_t row = 0; row < stored.size(); ++row) {
    for (const auto& field : stored[row].as_object()) {
      INFO("row " << row << ", " << std::string(field.key()));
      if (field.value().is_number()) {
        CHECK(number(found[row], field.key()) == Approx(field.value().to_number<double>()));
      } else {
        CHECK(found[row].at(field.key()) == field.value());
      }
    }
  }
}

TEST_CASE("a database of every format so far opens whole") {
  const std::string stem =
      fmt::format("{}/formats/{}", ZERK_TEST_FOLDER, GENERATE(range<std::size_t>(1, migrations().size() + 1)));
  const json::value stored = json::parse(read_file(stem + ".json"));
  Installation here;
  here.files.write("zerk.db", run({"gzip", "-dc", stem + ".db.gz"}).out);
  check_fields(here.list({"schedule", "--at", std::string(stored.at("at").as_string())}),
               stored.at("schedule").as_array());
  check_fields(here.list({"orders", "--all"}), stored.at("orders").as_array());
  here.serve();
  CHECK(here.health_says("\"ok\""));
  CHECK(here.stop() == 0);
}

}  // namespace
}  // namespace zerk::test
