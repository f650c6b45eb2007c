#include "daemon/serve/monitoring.hpp"

#include "daemon/json/text.hpp"
#include "daemon/state/host.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/intake_log.hpp"
#include "storage/records/outbox.hpp"
#include "storage/records/schedule.hpp"
#include "storage/records/warnings.hpp"

namespace zerk {
namespace {

constexpr Duration stalled_after = std::chrono::seconds(30);
constexpr std::int64_t worrying_backlog_bytes = 256 << 20;
/// Long enough for the next shift to see it.
constexpr Duration gap_shown_for = one_day;

/// What stops zerk from doing its job.
std::vector<std::string> failures_in(const Vitals& vitals) {
  std::vector<std::string> failures;
  if (!vitals.loop.storage_fault.empty())
    failures.push_back(vitals.loop.storage_fault + ": messages wait in the journal");
  if (!vitals.journal_fault.empty()) {
    failures.push_back(
        fmt::format("the journal cannot be written ({}): the broker keeps the messages", vitals.journal_fault));
  }
  if (vitals.loop.since_turn > stalled_after) {
    failures.push_back(fmt::format("the event loop has been busy for {} s", vitals.loop.since_turn.count() / 1000));
  }
  return failures;
}

void add_broker_troubles(std::vector<std::string>& troubles, const ConnectionState& state, Time now) {
  const std::string broker = "broker " + quote(state.name);
  if (!state.subscribed())
    troubles.push_back(fmt::format("{}{}: {}", broker, state.connected ? "" : " is not connected", state.error));
  if (!state.denial.empty()) troubles.push_back(fmt::format("{}: {}", broker, state.denial));
  if (const SessionGap& gap = state.losses.latest; state.losses.count > 0 && now - gap.to < gap_shown_for) {
    troubles.push_back(fmt::format("{} lost zerk's session, so messages published from {} to {} are missing", broker,
                                   rfc3339(gap.from), rfc3339(gap.to)));
  }
}

/// What zerk can wait out or work round. A restart would not help, so these leave the status at 200.
std::vector<std::string> troubles_in(const Vitals& vitals, Host& host) {
  std::vector<std::string> troubles;
  for (const ConnectionState& state : host.connections()) add_broker_troubles(troubles, state, host.now());
  if (vitals.loop.unscheduled > 0) {
    troubles.push_back(counted(static_cast<std::int64_t>(vitals.loop.unscheduled), "row") +
                       " cannot be scheduled: the log names them");
  }
  try {
    const auto warnings = host.query([&](const Database& db) { return present_warnings(db, host.now()); });
    std::ranges::transform(warnings, back_inserter(troubles), &Warning::text);
  } catch (const StorageError& failure) {
    troubles.push_back(fmt::format("the database cannot be read: {}", failure.what()));
  }
  if (vitals.backlog_bytes > worrying_backlog_bytes)
    troubles.push_back(fmt::format("{} MB of messages wait to be applied", vitals.backlog_bytes >> 20));
  return troubles;
}

HttpResponse health_response(const Vitals& vitals, Host& host) {
  auto problems = failures_in(vitals);
  const bool failing = !problems.empty();
  std::ranges::move(troubles_in(vitals, host), back_inserter(problems));
  const char* status = failing ? "failing" : problems.empty() ? "ok" : "degraded";
  return json_response(json_text(json::object{{"status", status}, {"problems", json_list(problems)}}),
                       failing ? 503 : 200);
}

/// Prometheus's text format.
class Exposition {
 public:
  void describe(std::string_view name, std::string_view help) {
    name_ = name;
    text += fmt::format("# HELP {0} {1}\n# TYPE {0} {2}\n", name, help, name.ends_with("_total") ? "counter" : "gauge");
  }
  void add(std::string_view label, std::string_view value, std::int64_t number) {
    std::string escaped;
    for (const char c : value)
      escaped += c == '\n' ? "\\n" : c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    text += fmt::format("{}{{{}=\"{}\"}} {}\n", name_, label, escaped, number);
  }
  void single(std::string_view name, std::string_view help, std::int64_t number) {
    describe(name, help);
    text += fmt::format("{} {}\n", name, number);
  }

  std::string text;

 private:
  std::string_view name_;
};

void add_intake_metrics(Exposition& out, const std::vector<Counter>& counters) {
  const auto sum = [&](std::string_view name) {
    std::int64_t total = 0;
    for (const Counter& counter : counters) total += counter.name == name ? counter.count : 0;
    return total;
  };
  out.single("zerk_readings_total", "Single values applied.", sum("readings"));
  out.describe("zerk_messages_total", "Messages applied, by source.");
  for (const Counter& counter : counters) {
    if (counter.name == "messages") out.add("source", counter.source, counter.count);
  }
  out.describe("zerk_rejected_total", "Messages and values rejected, by reason.");
  for (const std::string_view reason : all_names<Rejection>) out.add("reason", reason, sum(reason));
}

/// Counting a large plant takes milliseconds, so a scraper in a tight loop gets a figure up to a moment old.
class CachedCounts {
 public:
  PlantCounts get(const Database& db, Time now) {
    const std::lock_guard lock(mutex_);
    if (!counts_ || age_.elapsed() >= std::chrono::microseconds(10 * counts_->points)) {
      counts_ = count_plant(db, now);
      age_.restart();
    }
    return *counts_;
  }

 private:
  std::mutex mutex_;
  std::optional<PlantCounts> counts_;
  Stopwatch age_;
};

HttpResponse metrics_response(const Vitals& vitals, Host& host, CachedCounts& cache) {
  Exposition out;
  host.query([&](const Database& db) {
    add_intake_metrics(out, all_counters(db));
    const PlantCounts counts = cache.get(db, host.now());
    out.single("zerk_points", "Points of the register.", counts.points);
    out.single("zerk_lots", "Rows of the stock list.", counts.lots);
    out.single("zerk_orders_open", "Open work orders.", counts.open_orders);
    out.single("zerk_orders_overdue", "Open work orders that are overdue.", counts.overdue_orders);
    out.single("zerk_alarms", "Machine and store alarms that hold.", counts.machine_alarms);
    out.single("zerk_sensors_silent", "Signals of points that are no longer heard.", counts.silent_sensors);
    out.single("zerk_sensors_stuck", "Signals of points that have stopped changing.", counts.stuck_sensors);
    out.single("zerk_sensor_faults", "Sensor faults of every kind that hold now.", counts.sensor_faults);
    out.single("zerk_outbox_messages", "MQTT messages that the broker has not acknowledged.", count_outgoing(db));
  });
  out.single("zerk_backlog_bytes", "Journalled messages that are not applied yet.", vitals.backlog_bytes);
  out.single("zerk_healthy", "1 unless /healthz says failing.", failures_in(vitals).empty() ? 1 : 0);
  out.describe("zerk_broker_connected", "1 where the connection is up and subscribed.");
  for (const ConnectionState& state : host.connections()) out.add("broker", state.name, state.subscribed() ? 1 : 0);
  out.describe("zerk_broker_sessions_lost_total", "Times that a broker came back without the messages it had queued.");
  for (const ConnectionState& state : host.connections()) out.add("broker", state.name, state.losses.count);
  return {200, "text/plain; version=0.0.4; charset=utf-8", std::move(out.text)};
}

}  // namespace

void add_monitoring_routes(RouteTable& routes, Host& host, const std::function<Vitals()>& vitals) {
  routes.add("GET", "/healthz", Role::anyone,
             [&host, vitals](const HttpCall&) { return health_response(vitals(), host); });
  routes.add("GET", "/metrics", Role::viewer,
             [&host, vitals, cache = std::make_shared<CachedCounts>()](const HttpCall&) {
               return metrics_response(vitals(), host, *cache);
             });
}

}  // namespace zerk
