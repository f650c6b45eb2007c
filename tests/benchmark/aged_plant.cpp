#include <sqlite3.h>

#include "bench.hpp"
#include "scheduler/core/zone.hpp"

namespace zerk::embedded {
std::string_view five_years();
std::string_view aged_requests();
}  // namespace zerk::embedded

namespace zerk::test {
namespace {

struct TimedTask {
  std::string_view title;
  int days;
};

/// 100,000 tasks on 60,000 points of 30,000 machines, in 600 routes. A tenth of the machines are gearboxes with a sump.
/// Each task is somewhere in its interval, and one in fifty is overdue.
std::string aged_register() {
  constexpr std::array<TimedTask, 7> other_tasks{{{"Check for leaks", 30},
                                                  {"Clean vent", 180},
                                                  {"Check guard", 90},
                                                  {"Change filter", 365},
                                                  {"Grease seal", 60},
                                                  {"Tighten bolts", 365},
                                                  {"Check noise", 7}}};
  std::string csv =
      "asset,point,task,description,area,route,crew,criticality,bearing,speed_rpm,temp_c,lubrication,lubricant,oil_l,"
      "sump,machine_state,interval_days,last_service\n";
  for (int i = 0; i < 60'000; ++i) {
    const int machine = i / 2, route = machine / 50;
    const bool gearbox = machine % 10 == 0;
    const std::string names = fmt::format("PM-{:05},{}", machine, i % 2 == 0 ? "DE" : "NDE");
    const auto interval = [&](int days) {
      return fmt::format("{},{}", days, rfc3339(real_now() - machine * 7919 % 1000 * days * one_day / 980));
    };
    csv += fmt::format("{},,{} {},Area {},Route {},{},{},63{:02},1480,{},{},{}\n", names,
                       gearbox ? "Gearbox" : "Cooling water pump", machine, machine / 1000, route,
                       words("lube", "lube", "lube", "fitters", "operators")[route % 5], "ABC"[machine % 3],
                       5 + machine % 12, 50 + machine % 31,
                       gearbox ? fmt::format("oil_bath,VG 220,40,PM-{:05},stopped", machine)
                               : fmt::format(",{},,,", words("LGMT 2", "LGHP 2", "LGEP 2")[route % 3]),
                       interval(gearbox ? 365 : std::array{30, 90, 90, 60, 180}[machine % 5]));
    const TimedTask& other = other_tasks[machine % 7];
    if (i % 3 != 0) csv += fmt::format("{},{},,,,,,,,,,,,,,{}\n", names, other.title, interval(other.days));
  }
  return csv;
}

using Sqlite = std::unique_ptr<sqlite3, int (*)(sqlite3*)>;

Sqlite open_directly(const std::string& file) {
  sqlite3* db = nullptr;
  sqlite3_open(file.c_str(), &db);
  sqlite3_busy_timeout(db, 30'000);
  return {db, sqlite3_close};
}

/// Returns the first cell of each row.
std::vector<std::string> run_script(const Sqlite& db, const std::string& sql) {
  std::vector<std::string> cells;
  const auto keep = [](void* all, int /*count*/, char** row, char** /*names*/) {
    static_cast<std::vector<std::string>*>(all)->emplace_back(*row);
    return 0;
  };
  if (sqlite3_exec(db.get(), sql.c_str(), keep, &cells, nullptr) != SQLITE_OK)
    throw std::runtime_error(sqlite3_errmsg(db.get()));
  return cells;
}

/// The indexes that begin with a point or a group are quicker to make again than to add to, row by row.
void add_five_years(const std::string& file) {
  const Sqlite db = open_directly(file);
  const std::string scattered = R"( FROM sqlite_schema WHERE name IN ('orders_by_subject', 'services_by_subject',
      'events_by_subject', 'services_by_group', 'services_by_quantity'))";
  const auto indexes = run_script(db, "SELECT sql || ';'" + scattered);
  run_script(db, R"(PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -500000;
                    PRAGMA temp_store = MEMORY; PRAGMA threads = 2)");
  run_script(db, join(run_script(db, "SELECT 'DROP INDEX ' || name || ';'" + scattered), ""));
  run_script(db, fmt::format("BEGIN; {} {} COMMIT", embedded::five_years(), join(indexes, "")));
  run_script(db, "PRAGMA journal_mode = WAL");
  const auto counts = run_script(db, R"(SELECT sum(records) FROM work_groups UNION ALL SELECT count(*) FROM orders
                                        UNION ALL SELECT count(*) FROM events)");
  report("Five years old: records of work, orders and events", join(counts, ", "));
}

json::value post_to(const Installation& site, const std::string& path, const std::string& body) {
  const WebReply reply = web_request(site.port, "POST", "/api/v1" + path, {{"Content-Type", "application/json"}}, body);
  INFO(path << ": " << reply.body);
  REQUIRE(reply.status == 200);
  return json::parse(reply.body);
}

/// Releases the week, assigns a round of it and plans a stop. Returns that round's id, as it goes into an address.
std::string plan_the_week(const Installation& site) {
  const Timer timer;
  post_to(site, "/week/plan", "{}");
  report("  releasing the week", fmt::format("{:.1f} s", timer.seconds()));
  const json::value round = json::parse(site.get("/api/v1/week?limit=1").body).at_pointer("/items/0/id");
  post_to(site, "/week/plan", json::serialize(json::object{{"rounds", json::array{round}}, {"assignee", "Kim Berg"}}));
  post_to(site, "/shutdowns",
          json::serialize(
              json::object{{"from", rfc3339(real_now() + 20 * one_day)}, {"to", rfc3339(real_now() + 23 * one_day)}}));
  std::string encoded;
  for (const unsigned char byte : round.as_string()) encoded += fmt::format("%{:02X}", byte);
  return encoded;
}

struct Page {
  std::string name, target;
  std::vector<std::string> requests;
};

std::vector<Page> aged_pages(const std::string& round) {
  const auto ago = [](int days) { return Zone().date(real_now() - days * one_day); };
  std::vector<Page> pages;
  for (const std::string_view line : split(embedded::aged_requests(), '\n')) {
    if (line.starts_with('[')) {
      const auto end = line.find(']');
      pages.push_back({std::string(line.substr(1, end - 1)), std::string(trim(line.substr(end + 1)))});
    } else if (line.starts_with('/')) {
      pages.back().requests.push_back(fmt::format(
          fmt::runtime(line), fmt::arg("today", ago(0)), fmt::arg("week_ago", ago(7)), fmt::arg("month_ago", ago(30)),
          fmt::arg("year_ago", ago(365)), fmt::arg("old_month", ago(400).substr(0, 7)), fmt::arg("round", round)));
    }
  }
  return pages;
}

std::string spread_of(const std::vector<double>& times_ms) {
  return fmt::format("median {:.0f} ms, 95 % within {:.0f} ms", median(times_ms), percentile(times_ms, 0.95));
}

/// Each request that misses its page's target is named. Those with no target are slow, and are made once.
void report_page(const Installation& site, const Page& page) {
  std::vector<double> all;
  std::vector<std::pair<std::string, double>> misses;
  for (const std::string& request : page.requests) {
    std::vector<double> times;
    while (std::ssize(times) < (page.target.empty() ? 1 : 10 * runs())) {
      const Timer timer;
      const WebReply reply = site.get("/api/v1" + request);
      times.push_back(timer.seconds() * 1000);
      if (reply.status != 200) FAIL(request << " answered " << reply.body);
    }
    if (page.target.empty() || median(times) > std::stod(page.target)) misses.emplace_back(request, median(times));
    all.insert(all.end(), times.begin(), times.end());
  }
  report("  " + page.name, page.target.empty() ? "" : spread_of(all), page.target);
  for (const auto& [request, ms] : misses) report("    " + request.substr(0, 56), fmt::format("{:.0f} ms", ms));
}

/// Recording work reviews the point, and each of these has a weekly check with five years of records.
void report_recording(const Installation& site) {
  std::vector<double> times;
  for (int machine = 6; times.size() < 50; machine += 7 * 83) {
    const Timer timer;
    post_to(site, fmt::format("/points/{}/services", 2 * machine + (2 * machine % 3 != 0 ? 1 : 2)),
            R"({"task":"Check noise"})");
    times.push_back(timer.seconds() * 1000);
  }
  report("  recording work on a point, with its review", spread_of(times), "100 ms");
}

void await_reviews(const std::string& file, Time started) {
  const Sqlite db = open_directly(file);
  const std::string waiting = fmt::format("SELECT 1 FROM schedule WHERE as_of < {} LIMIT 1", unix_ms(started));
  for (const Timer timer; !run_script(db, waiting).empty(); std::this_thread::sleep_for(1s)) {
    if (timer.seconds() > 1200) throw std::runtime_error("some points were not reviewed");
  }
}

TEST_CASE("aged") {
  Installation site;
  site.import(aged_register());
  const std::string file = site.files.path("zerk.db");
  add_five_years(file);
  report("  on disk", fmt::format("{:.1f} GB", static_cast<double>(std::filesystem::file_size(file)) / 1e9));

  const Time started = real_now();
  const Timer starting;
  site.serve();
  REQUIRE(site.get("/api/v1/overview").status == 200);
  report("  start-up, until the overview answers", fmt::format("{:.2f} s", starting.seconds()), "5 s");
  await_reviews(file, started);
  report("  until every point has been reviewed, in the background", fmt::format("{:.0f} s", starting.seconds()));
  const std::string round = plan_the_week(site);
  report_recording(site);
  for (const Page& page : aged_pages(round)) report_page(site, page);
  report("  resident at most", fmt::format("{:.0f} MB", peak_resident_mb(site.daemon->pid())));
}

}  // namespace
}  // namespace zerk::test
