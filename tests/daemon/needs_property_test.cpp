// Random histories of readings, edits and order actions. The test works out what is needed from the facts alone: what
// was reported, the work done, the alarms and the life used. It never looks at the stored needs.
#include <random>

#include "daemon/edits/voids.hpp"
#include "site.hpp"
#include "storage/records/services.hpp"

namespace zerk::test {
namespace {

constexpr auto small_plant =
    "asset,task,bearing,speed_rpm,temp_c,lubrication,lubricant,oil_l,sump,interval_days,last_service\n"
    "F,,22220 E,1000,95,,LGMT 2,,,,2026-02-01\n"
    "G,,,,90,oil_bath,ISO VG 220,40,S,,2025-12-01\n"
    "G,Oil sample,,,,,,,,20,2026-02-15\n"
    "H,,,,60,oil_bath,ISO VG 220,40,S,,2025-12-01\n";
constexpr std::array<std::string_view, 3> assets{"F", "G", "H"};

class RandomHistory {
 public:
  explicit RandomHistory(unsigned seed) : random_(seed) { site_.enter(small_plant); }

  void step() {
    switch (pick(12)) {
      case 0:
      case 1: read(); break;
      case 2: edit(); break;
      case 3: report(); break;
      case 4: sample(); break;
      case 5: undo(); break;
      case 6: set_aside(); break;
      case 7: site_.now += std::chrono::hours(pick(200)); break;
      default: act_on_order();
    }
    if (pick(10) == 0) site_.restart();
    site_.wait(2min);
  }

  void check() {
    INFO(join(story_, "\n"));
    for (const std::string_view asset : assets) {
      check_schedule(asset);
      check_reports(asset);
      check_samples(asset);
    }
    check_alarms();
    for (const Order& order : site_.put_off()) REQUIRE(order.put_off_until(site_.now) > site_.now);
  }

  /// How often each kind of need was found to hold, with an open order and with a wait.
  static inline std::map<std::pair<std::string, bool>, int> seen;

 private:
  int pick(int choices) { return static_cast<int>(random_() % choices); }
  std::string_view any_asset() { return assets.at(pick(3)); }
  void tell(const std::string& what) { story_.push_back(rfc3339(site_.now) + " " + what); }

  void read() {
    const auto [signal, value] = std::array<std::pair<const char*, double>, 8>{
        {{"temp_c", 80},
         {"temp_c", 124},
         {"temp_c", 160},
         {"vibration_mm_s", 1},
         {"vibration_mm_s", 5},
         {"vibration_mm_s", 30},
         {"speed_rpm", 1000},
         {"speed_rpm", 32767}}}.at(pick(8));
    tell(fmt::format("{} {}", signal, value));
    hold_at(site_, signal, value, pick(2) == 0 ? 1h : 7h);
  }

  void edit() {
    const auto [column, value] = std::array<std::pair<const char*, const char*>, 8>{
        {{"status", "laid_up"},
         {"status", "active"},
         {"status", "active"},
         {"criticality", "A"},
         {"criticality", "C"},
         {"crew", "fitters"},
         {"temp_c", "60"},
         {"temp_c", "100"}}}.at(pick(8));
    const std::string csv = fmt::format("asset,{}\n{},{}\n", column, any_asset(), value);
    tell(csv);
    site_.enter(csv);
  }

  void report() {
    const std::string_view asset = any_asset();
    const bool urgent = pick(2) == 0;
    tell(fmt::format("report {} {}", asset, urgent));
    REQUIRE(site_.report(asset, "Noise", urgent));
    reports_.push_back({asset, site_.now, urgent});
  }

  void sample() {
    tell("failed sample");
    REQUIRE(site_.record("G", "Oil sample", {.lab_result = LabResult::fail}));
  }

  void set_aside() {
    tell("void");
    const Voided readings{pick(2) == 0 ? Signal::temp : Signal::vibration, site_.now - 8h, site_.now};
    std::ignore = site_.act(
        [&](WriteTx& tx, const Act& act) { return void_readings(tx, {site_.id("F")}, readings, "false", act); });
  }

  void undo() {
    const auto all = all_orders(site_.db);
    if (all.empty()) return;
    const OrderId id = all.at(random_() % all.size()).id;
    tell(fmt::format("undo {}", id));
    std::ignore = site_.undo(id);
  }

  void act_on_order() {
    const auto open = site_.orders();
    if (open.empty()) return;
    const Order& order = open.at(random_() % open.size());
    const int action = pick(7);
    tell(fmt::format("action {} on {} ({} {})", action, order.id, order.briefing.asset, name_of(order.task)));
    if (action < 2) REQUIRE(site_.skip(order.id));
    if (action == 2) REQUIRE(site_.cancel(order.id));
    if (action == 3) REQUIRE(site_.defer(order.id, (1 + pick(90)) * one_day));
    if (action == 4) REQUIRE(site_.start(order.id));
    if (action == 5) REQUIRE(site_.complete(order.id));
    if (action == 6)
      REQUIRE(site_.complete(order.id, order.task == TaskKind::oil_change ? Work{.oil_l = 5} : Work{.quantity_g = 5}));
  }

  /// The invariant. Returns the order that answers the need.
  Order require_answer(const std::string& need, std::string_view asset, TaskKind task) {
    INFO(need << " of " << asset);
    auto answers = site_.orders();
    std::ranges::remove_copy_if(site_.put_off(), back_inserter(answers), &Order::is_open);
    std::erase_if(answers, [&](const Order& order) {
      return order.task != task || (order.briefing.asset != asset && !(is_oil_work(task) && order.scope != 0));
    });
    REQUIRE(answers.size() == 1);
    const auto until = answers.front().put_off_until(site_.now);
    if (!answers.front().is_open()) REQUIRE(until.value() <= site_.now + 30 * one_day);
    ++seen[{need, until.has_value()}];
    return answers.front();
  }

  bool is_active(std::string_view asset) {
    return cell(load_subject(site_.db, site_.id(asset))->row.cells, "status") != "laid_up";
  }

  bool done_since(std::string_view asset, TaskKind task, Time since) {
    return std::ranges::any_of(services_of(site_.db, site_.id(asset)), [&](const Service& service) {
      return service.task == task && service.at >= since && service.oil_l.value_or(40) == 40;
    });
  }

  void check_schedule(std::string_view asset) {
    for (const DueStatus& row : site_.rows(asset)) {
      if (!is_active(asset) || row.forecast.used < 1) continue;
      const Order answer = require_answer("life used", asset, row.task);
      if (answer.put_off_until(site_.now) && answer.put_off_to_used)
        REQUIRE(row.forecast.used < *answer.put_off_to_used);
    }
  }

  void check_reports(std::string_view asset) {
    for (const Report& report : reports_) {
      if (report.asset != asset || done_since(asset, TaskKind::inspect, report.at)) continue;
      const Order answer = require_answer("report", asset, TaskKind::inspect);
      if (report.urgent) REQUIRE(answer.briefing.priority == Priority::urgent);
      if (report.urgent && report.at >= site_.now - 2min) REQUIRE_FALSE(answer.put_off_until(site_.now));
    }
  }

  void check_samples(std::string_view asset) {
    for (const Service& sample : services_of(site_.db, site_.id(asset))) {
      if (sample.lab_result == LabResult::fail && !done_since(asset, TaskKind::oil_change, sample.at))
        require_answer("failed sample", asset, TaskKind::oil_change);
    }
  }

  void check_alarms() {
    for (const StandingAlarm& alarm : alarms_of(site_.db, std::to_string(site_.id("F")))) {
      const Time since = std::max(alarm.since, site_.now - 30 * one_day);
      if (!is_sensor_fault(alarm.kind) && !done_since("F", TaskKind::inspect, since))
        require_answer("alarm", "F", TaskKind::inspect);
    }
  }

  struct Report {
    std::string_view asset;
    Time at;
    bool urgent;
  };

  std::mt19937 random_;
  Site site_;
  std::vector<Report> reports_;
  Words story_;
};

TEST_CASE("every need that still holds has an open order, or a visible postponement with an end") {
  for (unsigned seed = 0; seed < 16; ++seed) {
    CAPTURE(seed);
    RandomHistory history(seed);
    for (int step = 0; step < 90; ++step) {
      history.step();
      history.check();
    }
  }
  // Each of the four kinds of need was met both ways, so none of the checks above was idle.
  CHECK(RandomHistory::seen.size() == 8);
}

}  // namespace
}  // namespace zerk::test
