#pragma once

#include <boost/json/parse.hpp>

#include "daemon/engine/engine.hpp"
#include "daemon/imports/import.hpp"
#include "daemon/plant/due_statuses.hpp"
#include "daemon/work/work_done.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/outbox.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {

using namespace std::chrono_literals;
using Words = std::vector<std::string>;

/// The daemon without its threads, broker and clock: messages go straight into the journal, and the test sets the time.
class Site {
 public:
  explicit Site(std::string_view toml = "") : settings_(std::make_shared<Settings>(parse_settings(toml, {}).value())) {
    restart();
  }

  /// As after kill -9.
  void restart() {
    engine_.reset();
    plant.emplace(db, settings_->rules, Keeper::daemon);
    engine_.emplace(*plant, settings_, files.path("journal"), [](auto...) {});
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
  void run() {
    while (engine_->step({now, journal_.end()}) || engine_->reviews_waiting()) {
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

  template <class Action>
  auto act(const Action& action) {
    auto outcome = plant->write([&] { return action(*plant, Act{"tester", now}); });
    run();
    return outcome;
  }
  Result<Order> complete(OrderId id, const Work& work = {}) {
    return act([&](Plant& each, const Act& by) { return complete_order(each, id, work, by); });
  }

  SubjectId id(std::string_view asset, std::string_view point = "main") {
    const auto found = find_subject(db, SubjectKind::point, asset, point);
    return found ? *found : find_subject(db, SubjectKind::lot, asset, point).value();
  }
  std::vector<DueStatus> rows(std::string_view asset, std::string_view point = "main") {
    return plant->read([&] { return due_statuses_of(*plant, id(asset, point), now); });
  }
  DueStatus row(std::string_view asset, std::string_view point = "main") { return rows(asset, point).at(0); }
  std::vector<Order> orders() { return open_orders(db); }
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
  Words events() {
    Words names;
    for (const json::value& each : messages("orders/lube")) names.emplace_back(each.at("event").as_string());
    return names;
  }
  std::int64_t counted(std::string_view name) {
    std::int64_t total = 0;
    for (const Counter& counter : all_counters(db)) total += counter.name == name ? counter.count : 0;
    return total;
  }

  Time now = at("2026-03-01");
  Scratch files;
  Database db = Database::temporary();
  std::optional<Plant> plant;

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

}  // namespace zerk::test
