#pragma once

#include <boost/json/parse.hpp>

#include "daemon/imports/import.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/serve/site_jobs.hpp"
#include "daemon/state/site_state.hpp"
#include "daemon/state/stored_rules.hpp"
#include "daemon/work/task_names.hpp"
#include "daemon/work/work_done.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/outbox.hpp"
#include "storage/records/subjects.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {

using namespace std::chrono_literals;
using Words = std::vector<std::string>;

/// The test sets the time of day. A millisecond of work passes whenever someone looks, so slices end at the same places
/// in every run.
class TestClock final : public Clock {
 public:
  explicit TestClock(const Time& time) : time_(time) {}
  Time now() const override { return time_; }
  Tick tick() const override { return tick_ += 1ms; }

 private:
  const Time& time_;
  mutable Tick tick_;
};

/// The daemon without its threads, broker and clock: messages go straight into the journal, and the test sets the time.
class Site {
 public:
  explicit Site(std::string_view toml = "") : settings_(std::make_shared<Settings>(parse_settings(toml, {}).value())) {
    store_rules(db, settings_->rules);
    restart();
  }

  /// As after kill -9.
  void restart() {
    engine_.reset();
    state.emplace(db, settings_->rules);
    jobs.emplace(settings_,
                 JournalJob::Feed{files.path("journal"), [this] { return journal_.end(); }, [] { return false; },
                                  [](auto...) {}},
                 clock);
    auto list = jobs->list();
    if (!notices_jumps) list.erase(list.begin());
    engine_.emplace(*state, clock, std::move(list));
  }

  void send(const std::string& topic, const std::string& payload, bool retained = false) {
    const auto kind = retained ? JournalRecord::Kind::retained_message : JournalRecord::Kind::message;
    const auto stored =
        journal_.append({kind, now, "main", topic.starts_with('/') ? topic.substr(1) : "zerk/plant/" + topic, payload});
    if (!stored) FAIL(stored.error().message);
  }
  /// One reading at `now`, or at `time`.
  void read(const std::string& place, std::string_view signal, double value, std::optional<Time> time = {}) {
    send("telemetry/" + place, fmt::format(R"({{"ts":{},"{}":{}}})", unix_ms(time.value_or(now)), signal, value));
  }
  bool turn() { return engine_->turn(); }
  void run() {
    // Reviews wait for the broker after an absence, and there is none.
    for (int idle = 0; idle < 1000;) {
      if (turn()) continue;
      if (!jobs->reviews.waiting()) return;
      ++idle;
    }
  }
  void wait(Duration time) {
    now += time;
    run();
  }
  /// Sends a register or a stock list, which must be accepted.
  void enter(const std::string& csv, const std::string& topic = "register") {
    send(topic, csv);
    run();
    const json::value result = last_message(topic + "/result");
    INFO(json_text(result));
    REQUIRE(result.at("errors").as_array().empty());
  }

  /// As over HTTP. It reviews only what it affects.
  ImportReport import(const std::string& csv, ImportOptions options = {},
                      ImportKind kind = ImportKind::asset_register) {
    options.act = {"tester", now};
    options.table.zone = settings_->rules.zone;
    return import_file(*state, kind, TableSource::memory("file", csv), options).value();
  }

  template <class Action>
  auto act(const Action& action) {
    auto outcome = state->write([&](WriteTx& tx) { return action(tx, Act{"tester", now}); });
    run();
    return outcome;
  }
  Result<Order> complete(OrderId id, const Work& work = {}) {
    return act([&](WriteTx& each, const Act& by) { return complete_order(each, id, work, by); });
  }

  Result<Order> skip(OrderId id) {
    return act([&](WriteTx& tx, const Act& by) { return skip_order(tx, id, "no access", by); });
  }
  Result<Order> cancel(OrderId id) {
    return act([&](WriteTx& tx, const Act& by) { return cancel_order(tx, id, "", by); });
  }
  Result<Order> defer(OrderId id, Duration time) {
    return act([&](WriteTx& tx, const Act& by) { return defer_order(tx, id, now + time, "shutdown", by); });
  }
  Result<Order> start(OrderId id) {
    return act([&](WriteTx& tx, const Act& by) { return start_order(tx, id, by); });
  }
  Result<Order> undo(OrderId id) {
    return act([&](WriteTx& tx, const Act& by) { return undo_order(tx, id, by); });
  }
  Result<SubjectId> undo(const Service& service) {
    return act([&](WriteTx& tx, const Act& by) { return undo_service(tx, service.id, by); });
  }
  Result<Order> report(std::string_view asset, const std::string& note, bool urgent = false) {
    return act([&](WriteTx& tx, const Act& by) { return report_problem(tx, id(asset), note, urgent, {}, by); });
  }

  SubjectId id(std::string_view asset, std::string_view point = "main") {
    const auto found = find_subject(db, SubjectKind::point, asset, point);
    return found ? *found : find_subject(db, SubjectKind::lot, asset, point).value();
  }
  std::vector<DueStatus> rows(std::string_view asset, std::string_view point = "main") {
    return state->read([&](const ReadTx& tx) { return due_statuses_of(tx, id(asset, point), now); });
  }
  DueStatus row(std::string_view asset, std::string_view point = "main") { return rows(asset, point).at(0); }
  DueStatus task(std::string_view asset, std::string_view title) {
    return state->read([&](const ReadTx& tx) {
      const TaskKey key = task_named(db, *tx.points().subject(id(asset)), title).value();
      return *due_job_of(tx, id(asset), key, now).value().member(id(asset), key);
    });
  }
  Result<Service> record(std::string_view asset, const std::string& title, const Work& work = {}) {
    return act([&](WriteTx& tx, const Act& by) { return record_work(tx, id(asset), {title}, work, by); });
  }
  std::vector<Order> orders() { return open_orders(db); }
  std::vector<Order> put_off() { return put_off_orders(db, now); }
  Order order(OrderId id) { return load_order(db, id).value(); }
  /// The one open order of that kind.
  Order order(TaskKind task) {
    const auto open = orders();
    REQUIRE(std::ranges::count(open, task, &Order::task) == 1);
    return *std::ranges::find(open, task, &Order::task);
  }
  Order only_order() {
    REQUIRE(orders().size() == 1);
    return orders().front();
  }

  std::vector<json::value> messages(std::string_view topic) {
    std::vector<json::value> found;
    for (const Outgoing& each : outgoing_after(db, 0, 100'000)) {
      if (each.topic == topic) found.push_back(json::parse(each.payload));
    }
    return found;
  }
  json::value last_message(std::string_view topic) {
    const auto all = messages(topic);
    return all.at(all.size() - 1);
  }
  Words events(std::string_view field = "event") {
    Words names;
    for (const json::value& each : messages("orders/lube")) names.emplace_back(each.at(field).as_string());
    return names;
  }
  std::int64_t counted(std::string_view name) {
    std::int64_t total = 0;
    for (const Counter& counter : all_counters(db)) total += counter.name == name ? counter.count : 0;
    return total;
  }

  Time now = at("2026-03-01");
  /// Otherwise a step of `now` is taken as time that has passed. It counts from the next restart().
  bool notices_jumps = false;
  Scratch files;
  Database db = Database::temporary();
  TestClock clock{now};
  std::optional<SiteState> state;
  std::optional<SiteJobs> jobs;

 private:
  std::shared_ptr<const Settings> settings_;
  JournalWriter journal_{files.path("journal"), {}};
  std::optional<Engine> engine_;
};

/// A fan bearing whose grease lasts 3192 hours at 70 °C.
inline std::string fan(std::string_view last_service, std::string_view more_columns = "",
                       std::string_view more_cells = "") {
  return fmt::format("asset,bearing,speed_rpm,temp_c,last_service{}\nF,22220 E,1000,70,{}{}\n", more_columns,
                     last_service, more_cells);
}
inline constexpr double fan_interval_h = 3192.42;
/// The fan is then due on 1 March at about 00:25.
inline constexpr std::string_view nearly_due = "2025-10-19";

/// A reading every ten minutes, wavering a little as a live sensor's does.
inline void hold_at(Site& site, std::string_view signal, double value, Duration time, double waver = 0.05) {
  for (const Time end = site.now + time; site.now < end; site.now += 10min) {
    site.read("F", signal, value + (unix_ms(site.now) / 600'000 % 2 == 0 ? waver : -waver));
  }
  site.run();
}

inline Words alarms(Site& site) {
  Words kinds;
  for (const StandingAlarm& alarm : alarms_of(site.db, std::to_string(site.id("F"))))
    kinds.emplace_back(name_of(alarm.kind));
  return kinds;
}

/// One of the factors of the first task's present interval. They must multiply out to it.
inline std::optional<double> factor(Site& site, std::string_view asset, std::string_view name,
                                    std::string_view point = "main") {
  const DueStatus status = site.row(asset, point);
  const Assessment now = site.state->read(
      [&](const ReadTx& tx) { return assessment_now(tx.points().subject(status.subject)->tasks.front(), status); });
  double product = now.base_interval_h;
  for (const Factor& each : now.factors) product *= each.value;
  CHECK(product == Approx(status.interval_h.value()));
  const auto found = std::ranges::find(now.factors, name, &Factor::name);
  return found == now.factors.end() ? std::nullopt : std::optional(found->value);
}

}  // namespace zerk::test
