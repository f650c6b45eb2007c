#include <numeric>

#include "site.hpp"
#include "storage/records/look_ups.hpp"

namespace zerk::test {
namespace {

TEST_CASE("a long register's faults, notes and changes are each told of the right row") {
  const std::string headings = "asset,bearing,speed_rpm,last_service\n";
  Site site;
  site.enter(headings + "P300,6309,1000,2026-01-01\nP600,6309,3000,2026-01-01\n");
  const std::map<int, std::string> odd{
      {400, "P400,6309,fast,2026-01-01\n"}, {700, "P10,6309,1000,2026-01-01\n"}, {800, "p20,6309,1000,2026-01-01\n"}};
  std::string csv = headings;
  for (int row = 2; row < 902; ++row) {
    csv += odd.contains(row) ? odd.at(row) : fmt::format("P{},6309,1000,2026-01-01\n", row);
  }
  const bool skipping = GENERATE(false, true);
  const ImportReport report = site.import(csv, {.skip_bad_rows = skipping, .at_once = GENERATE(false, true)});
  CHECK(std::array{report.added, report.changed, report.unchanged} == std::array<std::size_t, 3>{896, 1, 1});
  REQUIRE(report.errors.size() == 2);
  CHECK(report.errors[0].row == 400);
  CHECK(report.errors[1].row == 700);
  CHECK(std::ranges::count(report.notes, 800, &Fault::row) == 1);
  CHECK(all_subjects(site.db).size() == (skipping ? 898 : 2));
  CHECK((site.row("P600").interval_h == site.row("P300").interval_h) == skipping);
}

}  // namespace
}  // namespace zerk::test
