#include "storage/records/pending.hpp"
#include "daemon/edits/given_rows.hpp"
#include "daemon/imports/staged_rows.hpp"
#include "site.hpp"
#include "storage/db/sql.hpp"
#include "storage/records/meta.hpp"

namespace zerk::test {
namespace {

constexpr int overdue_rows = 600;

std::string many_rows(std::string_view last_service) {
  std::string csv = "asset,lubrication,sump,interval_days,last_service\n";
  // A point with a sump is reviewed only once the whole file is stored.
  for (int i = 0; i < overdue_rows; ++i) {
    csv += fmt::format("P{},oil_bath,{},30,{}\n", i, i % 2 == 0 ? fmt::format("S{}", i) : "", last_service);
  }
  return csv;
}

/// It always has more to do.
struct ScriptedJob final : Job {
  bool run(WriteTx& tx, Turn& /*turn*/, const Deadline& deadline) override {
    for (; !deadline.passed(); ++steps) set_meta(tx.db(), "steps", steps);
    if (failing) throw std::logic_error("a fault");
    return true;
  }
  bool set_aside(std::string_view /*cause*/) override { return can_set_aside && std::exchange(failing, false); }

  std::int64_t steps = 0;
  bool failing = false, can_set_aside = true;
};

}  // namespace

TEST_CASE("a long correction is all or nothing wherever a kill strikes, and withdraws its orders even so") {
  Site site;
  site.enter(many_rows("2026-01-01"));
  REQUIRE(site.orders().size() == overdue_rows);
  const std::string corrected = many_rows("2026-02-25");
  const auto import =
      read_rows_file(ImportKind::asset_register, TableSource::memory("file", corrected), {{"tester", site.now}})
          .value();
  const auto step = [&] {
    return site.state->write([&](WriteTx& tx) { return import->step(tx, Deadline(site.clock, 0ms)); });
  };
  const auto ready = [&] { return std::ranges::any_of(staged_imports(site.db), &StagedImport::ready); };

  const std::string_view killed = GENERATE("staging", "applying", "reviewing");
  while (staged_imports(site.db).empty()) step();
  REQUIRE_FALSE(ready());
  while (killed != "staging" && !next_queued_review(site.db)) step();
  while (killed == "reviewing" && ready()) step();
  site.restart();
  site.wait(11min);
  CHECK(site.orders().size() == (killed == "staging" ? overdue_rows : 0));
  CHECK(staged_imports(site.db).empty());
  CHECK_FALSE(next_queued_review(site.db));
}

TEST_CASE("a preview forgets no correction that is still to be reviewed") {
  Site site;
  site.enter(many_rows("2026-01-01"));
  site.state->write([&](WriteTx& tx) {
    std::vector<GivenRow> rows{{0, {{"asset", "P1"}, {"last_service", "2026-02-25T00:00:00Z"}}}};
    const StoredSubject before = subject_of_rows(tx.db(), SubjectKind::point, rows);
    Edit edit = apply_rows(before, rows, {site.now, site.now}, {});
    store_edit(tx, before, edit, "tester", {site.now, site.now});
  });
  CHECK(site.import(many_rows("2026-02-26"), {.dry_run = true}).withdrawn == overdue_rows);
  site.import("ts,asset,temp_c\n2026-02-28,P1,60\n", {.dry_run = true}, ImportKind::telemetry);
  site.run();
  CHECK(site.orders().size() == overdue_rows - 1);
}

TEST_CASE("a long register by MQTT takes many turns, and the readings behind it wait for its points") {
  Site site;
  site.send("register", many_rows("2026-02-25"));
  site.read("P599", "temp_c", 60);
  site.turn();
  CHECK(site.messages("register/result").empty());
  if (GENERATE(false, true)) site.restart();
  site.run();
  CHECK(site.last_message("register/result").at("accepted") == overdue_rows);
  CHECK(site.counted("readings") == 1);
}

TEST_CASE("dropping all that is in memory changes no outcome") {
  const auto live = [](std::optional<unsigned> seed) {
    Site site;
    std::mt19937 random(7), chance(seed.value_or(0));
    site.enter(
        "asset,task,bearing,speed_rpm,interval_h,last_service\nF,,22220 E,1000,,2025-12-01\nF,Check "
        "noise,,,100,2026-02-28\n");
    for (int hour = 0; hour < 200; ++hour, site.wait(1h)) {
      site.read("F", "temp_c", 70 + random() % 45, site.now - (random() % 5 == 0 ? 30h : 0h));
      if (hour == 120) REQUIRE(site.record("F", "Check noise"));
      if (seed && chance() % 6 == 0) site.restart();
    }
    Words story = site.events();
    for (const Order& order : site.orders())
      story.push_back(fmt::format("{} {}", name_of(order.task), rfc3339(order.raised)));
    return story;
  };
  CHECK(live(GENERATE(1U, 2U)) == live(std::nullopt));
}

TEST_CASE("each job gets its slice, and a fault in one takes the turn back without stopping the rest") {
  Site site;
  ScriptedJob first, second;
  Engine engine(*site.state, site.clock, {{&first, 100ms}, {&second, 10ms}});
  CHECK(engine.turn());
  CHECK(std::pair(first.steps, second.steps) == std::pair<std::int64_t, std::int64_t>(99, 9));

  second.failing = true;
  second.can_set_aside = GENERATE(true, false);
  if (second.can_set_aside) {
    CHECK(engine.turn());
  } else {
    CHECK_THROWS(engine.turn());
  }
  CHECK(meta_number(site.db, "steps") == 8);
}

TEST_CASE("an interrupted import is finished before a command's edit, and a row that fails does not stop the daemon") {
  Site site;
  const std::string rows = many_rows("2026-02-25");
  const auto import =
      read_rows_file(ImportKind::asset_register, TableSource::memory("file", rows), {{"tester", site.now}}).value();
  while (std::ranges::none_of(staged_imports(site.db), &StagedImport::ready)) {
    site.state->write([&](WriteTx& tx) { return import->step(tx, Deadline(site.clock, 0ms)); });
  }
  site.restart();
  SECTION("a command") {
    site.state->write([&](WriteTx& tx) { finish_ready_imports(tx, site.now); });
    CHECK(all_subjects(site.db).size() == overdue_rows);
  }
  SECTION("the daemon") {
    run_sql(site.db,
            "CREATE TEMP TRIGGER fault BEFORE INSERT ON subjects WHEN new.asset = 'P300' BEGIN SELECT RAISE(ABORT, 'a "
            "fault'); END");
    site.wait(1min);
    CHECK(all_subjects(site.db).size() == overdue_rows - 1);
  }
  CHECK(staged_imports(site.db).empty());
}

}  // namespace zerk::test
