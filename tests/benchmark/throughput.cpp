#include <sqlite3.h>

#include <protozero/pbf_writer.hpp>

#include "bench.hpp"

namespace zerk::test {
namespace {

constexpr int batch_tags = 20'000;
constexpr int batch_scans = 250;
constexpr double batch_values = batch_tags * batch_scans;

/// Leaves the messages queued at the broker, and times the daemon from its start until it has stored them.
double seconds_to_drain(Installation& site, const Mosquitto& broker, const Traffic& traffic, double values,
                        const Arguments& flags = {}) {
  site.serve(broker, flags);
  const double before = site.metric("zerk_readings_total");
  site.stop();
  Firehose(broker).send(traffic);
  const Timer timer;
  site.serve(broker, flags);
  await_readings(site, before + values);
  return timer.seconds();
}

double seconds_to_keep_up(Installation& site, const Mosquitto& broker, const Traffic& traffic, double values,
                          const Arguments& flags) {
  site.serve(broker, flags);
  REQUIRE(site.health_says("\"ok\""));
  const Timer timer;
  Firehose(broker).send(traffic);
  await_readings(site, values);
  return timer.seconds();
}

double seconds_to_discard(const Traffic& traffic) {
  const Mosquitto broker;
  const auto discard = [&](Arguments flags) {
    flags.insert(flags.end(), {"-c", "-i", "baseline", "-q", "1", "-t", "zerk/plant/telemetry/#"});
    Arguments command = broker.command("mosquitto_sub", flags);
    command.insert(command.begin(), {"sh", "-c", R"(exec "$@" >/dev/null)", "sh"});
    REQUIRE(run(command).status == 0);
  };
  discard({"-E"});
  Firehose(broker).send(traffic);
  const Timer timer;
  discard({"-C", std::to_string(traffic.size())});
  return timer.seconds();
}

/// Each has a broker to itself, since the last to take a message pays for freeing it.
TEST_CASE("backlog") {
  constexpr int points = 10'000;
  constexpr int messages = 400'000;
  std::vector<double> ours, baseline, ratios;
  for (int run_number = 0; run_number < runs(); ++run_number) {
    std::mt19937 random(run_number);
    Traffic traffic;
    const Time start = real_now() - 1min;
    for (int i = 0; i < messages; ++i) {
      traffic.push_back(
          {fmt::format("zerk/plant/telemetry/P{}", i % points),
           fmt::format(R"({{"ts":{},"temp_c":{:.1f}}})", unix_ms(start + 1s * (i / points)), sensor_value(1, random))});
    }
    baseline.push_back(messages / seconds_to_discard(traffic));
    const Mosquitto broker;
    Installation site;
    site.import(large_register(points));
    ours.push_back(messages / seconds_to_drain(site, broker, traffic, messages));
    ratios.push_back(ours.back() / baseline.back());
  }
  report("QoS 1 backlog, 10,000 points, against mosquitto_sub",
         fmt::format("{:.0f} / {:.0f} messages/s = {:.2f}", median(ours), median(baseline), median(ratios)),
         "0.75 or more");
}

struct Baseline {
  double per_second;
  double bytes_each;
};

/// Half a million rows in each transaction, and a cache that holds the whole table.
Baseline plain_sqlite() {
  const Scratch files;
  sqlite3* db = nullptr;
  sqlite3_open(files.path("plain.db").c_str(), &db);
  const auto execute = [&](const char* sql) { REQUIRE(sqlite3_exec(db, sql, nullptr, nullptr, nullptr) == SQLITE_OK); };
  execute(
      "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -300000;"
      "CREATE TABLE readings (tag INTEGER, time INTEGER, value REAL, PRIMARY KEY (tag, time)) WITHOUT ROWID");
  sqlite3_stmt* insert = nullptr;
  sqlite3_prepare_v2(db, "INSERT INTO readings VALUES (?, ?, ?)", -1, &insert, nullptr);
  std::mt19937 random(1);
  const std::int64_t start_ms = unix_ms(real_now());
  const Timer timer;
  for (int scan = 0; scan < batch_scans; ++scan) {
    if (scan % 25 == 0) execute("BEGIN");
    for (int tag = 0; tag < batch_tags; ++tag) {
      sqlite3_bind_int(insert, 1, tag);
      sqlite3_bind_int64(insert, 2, start_ms + scan * 1000);
      sqlite3_bind_double(insert, 3, sensor_value(tag, random));
      if (sqlite3_step(insert) != SQLITE_DONE) FAIL(sqlite3_errmsg(db));
      sqlite3_reset(insert);
    }
    if (scan % 25 == 24) execute("COMMIT");
  }
  const double seconds = timer.seconds();
  sqlite3_finalize(insert);
  sqlite3_close(db);
  return {batch_values / seconds,
          static_cast<double>(std::filesystem::file_size(files.path("plain.db"))) / batch_values};
}

/// The first scan is each node's birth, and the rest go by alias.
void add_sparkplug_scan(Traffic& traffic, int scan, Time time, std::mt19937& random) {
  for (int node = 0; node < batch_tags / 1000; ++node) {
    std::string bytes;
    protozero::pbf_writer payload(bytes);
    payload.add_uint64(1, unix_ms(time));
    for (int tag = node * 1000; tag < node * 1000 + 1000; ++tag) {
      protozero::pbf_writer metric(payload, 2);
      if (scan == 0) metric.add_string(1, tag_name(tag));
      metric.add_uint64(2, tag);
      metric.add_uint64(3, unix_ms(time) - random() % 50);
      if (scan == 0) metric.add_uint32(4, 9);
      metric.add_float(12, sensor_value(tag, random));
    }
    payload.add_uint64(3, scan % 256);
    traffic.push_back({fmt::format("spBv1.0/G/{}/N{}", scan == 0 ? "NBIRTH" : "NDATA", node), std::move(bytes)});
  }
}

std::string sparkplug_register() {
  std::string csv = large_register(batch_tags / 2, "@");
  std::string named;
  int tag = 0;
  for (const char c : csv) named += c == '@' ? fmt::format("G/N{}/", tag++ / 1000) : std::string{c};
  return named;
}

/// Kepware's are a backlog. Sparkplug has no queue, so its are published live, from the same two cores.
Baseline zerk_with_batches(bool sparkplug) {
  std::mt19937 random(1);
  Traffic traffic;
  for (int scan = 0; scan < batch_scans; ++scan) {
    const Time time = real_now() - 1s * (batch_scans - scan);
    sparkplug ? add_sparkplug_scan(traffic, scan, time, random) : add_kepware_scan(traffic, batch_tags, time, random);
  }
  const Mosquitto broker;
  Installation site;
  site.import(sparkplug ? sparkplug_register() : large_register(batch_tags / 2));
  const auto size = [&] { return static_cast<double>(std::filesystem::file_size(site.files.path("zerk.db"))); };
  const double empty_bytes = size();
  const Arguments flags{
      "--config", site.files.write("z.toml", sparkplug ? "[[source]]\nformat = \"sparkplug\"\n" : kepware_source)};
  const double seconds =
      (sparkplug ? seconds_to_keep_up : seconds_to_drain)(site, broker, traffic, batch_values, flags);
  REQUIRE(site.stop() == 0);
  return {batch_values / seconds, (size() - empty_bytes) / batch_values};
}

TEST_CASE("batches") {
  std::array<std::vector<double>, 3> rates, sizes;
  for (int run_number = 0; run_number < runs(); ++run_number) {
    std::size_t index = 0;
    for (const Baseline& each : {plain_sqlite(), zerk_with_batches(false), zerk_with_batches(true)}) {
      rates[index].push_back(each.per_second);
      sizes[index++].push_back(each.bytes_each);
    }
  }
  for (const std::size_t index : {1, 2}) {
    const char* format = index == 1 ? "Kepware JSON" : "Sparkplug";
    report(fmt::format("{} batches, 20,000 tags, against SQLite", format),
           fmt::format("{:.0f} / {:.0f} values/s = {:.2f}", median(rates[index]), median(rates[0]),
                       median(rates[index]) / median(rates[0])),
           "3 or more");
    report(fmt::format("{} history on disk, against SQLite", format),
           fmt::format("{:.1f} / {:.1f} bytes a value", median(sizes[index]), median(sizes[0])), "8 or less");
  }
}

}  // namespace
}  // namespace zerk::test
