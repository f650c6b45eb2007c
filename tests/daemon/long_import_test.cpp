#include <numeric>

#include "daemon/imports/relay.hpp"
#include "site.hpp"

namespace zerk::test {
namespace {

constexpr int relay_batch = Relay<int>::batch_size;

TEST_CASE("a relay hands on every item once, in order") {
  const int count = GENERATE(0, 1, relay_batch, 3 * relay_batch + 7);
  std::vector<int> given(count), taken;
  std::iota(given.begin(), given.end(), 0);
  Relay<int> relay([&](int item) { taken.push_back(item); });
  for (const int item : given) relay.add(item);
  relay.finish();
  CHECK(taken == given);
}

TEST_CASE("a relay stops at the item that fails, and its caller hears why") {
  const int failing = GENERATE(3, 2 * relay_batch - 1, 3 * relay_batch + 1);
  int last = -1;
  Relay<int> relay([&](int item) {
    last = item;
    if (item == failing) throw std::runtime_error("the disk is full");
  });
  const auto hand_on_all = [&] {
    for (int item = 0; item < 3 * relay_batch + 7; ++item) relay.add(item);
    relay.finish();
  };
  CHECK_THROWS_WITH(hand_on_all(), "the disk is full");
  CHECK(last == failing);
}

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
  const ImportReport report = site.act([&](Plant& plant, const Act& act) {
    return import_file(plant, ImportKind::asset_register, TableSource::file(site.files.write("r.csv", csv)),
                       {.act = act, .skip_bad_rows = skipping})
        .value();
  });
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
