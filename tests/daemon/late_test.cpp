#include <random>

#include "site.hpp"
#include "storage/history/summaries.hpp"

namespace zerk::test {
namespace {

constexpr auto two_points =
    "asset,point,bearing,speed_rpm,temp_c,load_kn,hours_per_day,last_service,installed\n"
    "F,main,22220 E,1000,70,45,16,2026-03-02 07:13,2026-03-04 11:00\n"
    "F,other,6309,1000,70,,24,2026-01-01,\n";

/// Every few minutes for six days, in no order. The asset's speed is shared by both points.
std::vector<Reading> shuffled_readings(std::mt19937& random, Time end, double usual_temp_c) {
  std::vector<Reading> readings;
  double meter = 100;
  for (Time time = end - 6 * one_day; time < end; time += std::chrono::minutes(1 + random() % 20)) {
    const std::array<Reading, 4> kinds{{{Origin::point, "F", "main", Signal::temp, time, usual_temp_c + random() % 30},
                                        {Origin::asset, "F", "", Signal::temp, time, usual_temp_c + random() % 9},
                                        {Origin::asset, "F", "", Signal::speed, time, random() % 3 * 700.0},
                                        {Origin::point, "F", "main", Signal::hours, time, meter += 0.1}}};
    Reading reading = kinds.at(random() % kinds.size());
    reading.hold = random() % 4 == 0 ? 3h : 10min;
    if (random() % 20 == 0) reading.value.reset();
    readings.push_back(reading);
    if (random() % 20 == 0) reading.value = reading.signal == Signal::hours ? meter : usual_temp_c;
    if (random() % 5 == 0) readings.push_back(reading);
  }
  std::ranges::shuffle(readings, random);
  return readings;
}

void record_all(SiteState& state, std::span<const Reading> readings, Time now) {
  state.write([&](WriteTx& tx) {
    Recorder recorder(tx);
    for (const Reading& each : readings) REQUIRE_FALSE(recorder.record(each, {earliest, now + clock_tolerance}));
    recorder.flush(now);
  });
}

std::vector<double> life_figures(SiteState& state, Time now) {
  return state.read([&](const ReadTx& tx) {
    std::vector<double> figures;
    for (const SubjectId id : {1, 2}) {
      for (const DueStatus& row : due_statuses_of(tx, id, now)) {
        const double due_h = in_hours(row.forecast.due - now);
        figures.insert(figures.end(), {row.forecast.used, row.run_hours, row.measured, row.forecast.cycle_h, due_h});
      }
    }
    return figures;
  });
}

/// On a database of its own, which has no summaries.
std::vector<double> life_summed_afresh(std::span<const Reading> readings, Time now) {
  Site site;
  site.now = now;
  site.enter(two_points);
  record_all(*site.state, readings, now);
  site.restart();
  return life_figures(*site.state, now);
}

TEST_CASE("sums after late readings equal fresh ones, and do so bit for bit after a kill") {
  std::mt19937 random(GENERATE(range(0, 6)));
  Site site;
  site.now = at("2026-03-07 15:20");
  site.enter(two_points);
  // The hotter run falls due among the late readings.
  const auto readings = shuffled_readings(random, site.now, GENERATE(55.0, 125.0));
  for (std::size_t sent = 0; sent < readings.size();) {
    const auto batch =
        std::span(readings).subspan(sent, std::min<std::size_t>(1 + random() % 150, readings.size() - sent));
    sent += batch.size();
    record_all(*site.state, batch, site.now);
    const auto wanted = life_summed_afresh(std::span(readings).first(sent), site.now);
    const auto same = Catch::Approx(wanted).epsilon(1e-9).margin(1e-9);

    SiteState after_a_kill(site.db, {});
    REQUIRE(life_figures(after_a_kill, site.now) == wanted);
    const auto event = random() % 5;
    if (event == 0) site.restart();
    if (event == 1) site.state->write([&](WriteTx& tx) { CompactJob().shut_down(tx, site.now); });
    REQUIRE_THAT(life_figures(*site.state, site.now), same);
    site.wait(std::chrono::minutes(random() % 200));
  }
}

TEST_CASE("a late reading has its own day summed again, and no other") {
  Site site;
  site.now = at("2026-03-05 12:00");
  site.enter(fan("2026-02-01"));
  for (Time time = at("2026-03-01"); time < site.now; time += 1h)
    site.read("F", "temp_c", 70 + 1e-9 * static_cast<double>(unix_ms(time) / 3'600'000 % 2), time);
  site.run();
  const auto summary_of = [&](std::string_view day) { return summaries_of(site.db, 1, {at(day), latest}).at(0); };
  // A summary that no walk would give shows that none took place.
  Summary marked = summary_of("2026-03-03");
  marked.usage.measured_h = 5;
  save_summary(site.db, 1, marked);
  const double used = site.row("F").forecast.used;

  site.read("F", "temp_c", 85, at("2026-03-02 10:30"));
  site.run();
  CHECK(site.row("F").forecast.used - used == Approx(0.5 / fan_interval_h).epsilon(1e-4));
  CHECK(summary_of("2026-03-02").temp_c.value == Approx(70 + 15 * 0.5 / 24));
  CHECK(summary_of("2026-03-03").usage.measured_h == Approx(5));
}

TEST_CASE("readings count once when a command and the daemon both store and compact them") {
  const Scratch files;
  Database db = Database::open(files.path("zerk.db"), OpenAs::creator).value();
  Database other = Database::open(files.path("zerk.db"), OpenAs::writer).value();
  SiteState daemon(db, {});
  SiteState command(other, {});
  const Time now = at("2026-03-07 15:20");
  REQUIRE(import_file(command, ImportKind::asset_register, TableSource::memory("r.csv", two_points), {{"", now}}));
  std::mt19937 random(1);
  const auto readings = shuffled_readings(random, now, 60);
  record_all(daemon, std::span(readings).subspan(100), now);
  life_figures(daemon, now);
  record_all(daemon, std::span(readings).subspan(1, 99), now);
  const bool compacting = GENERATE(false, true);
  record_all(command, std::span(readings).first(1), now);
  command.write([&](WriteTx& tx) {
    for (const SubjectId id : {1, 2}) tx.changed(id, Change::correction);
    if (compacting) CompactJob().shut_down(tx, now);
  });
  CHECK_THAT(life_figures(daemon, now), Catch::Approx(life_summed_afresh(readings, now)).epsilon(1e-9));
}

TEST_CASE("an alarm in late readings is raised though zerk was killed before it looked") {
  Site site;
  site.enter(fan("2026-02-01"));
  const Time gap = site.now + 1h;
  for (const Duration pause : {1h, 6h, 1h}) {
    site.read("F", "temp_c", 60);
    site.wait(pause);
  }
  std::vector<Reading> hot;
  for (Time time = gap + 1h; time < gap + 3h; time += 10min)
    hot.push_back({Origin::asset, "F", "", Signal::temp, time, 125});
  record_all(*site.state, hot, site.now);
  site.restart();
  site.run();
  CHECK(site.only_order().task == TaskKind::inspect);
}

}  // namespace
}  // namespace zerk::test
