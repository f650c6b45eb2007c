#include "bench.hpp"

namespace zerk::test {
namespace {

constexpr int history_tags = 2000;
constexpr int scans_a_day = 288;
constexpr int extra_scans = 250;
constexpr int single_readings = 300;

void await_rest(const Installation& site) {
  for (double before = -1; cpu_seconds(site.daemon->pid()) - before > 0.025; std::this_thread::sleep_for(500ms)) {
    before = cpu_seconds(site.daemon->pid());
  }
}

struct Cost {
  double cpu_s;
  double resident_mb;
};

/// From a daemon at rest until it has stopped, so that the reviews and the packing that readings cause are counted.
Cost cost_of(Installation& site, const Traffic& traffic, int values_each, Duration between) {
  const Mosquitto broker;
  site.serve(broker, {"--config", site.files.write("z.toml", kepware_source)});
  await_rest(site);
  const double counted_before = site.metric("zerk_readings_total");
  const double cpu_before = children_cpu_seconds() + cpu_seconds(site.daemon->pid());
  Firehose gateway(broker);
  for (const Outbound& message : traffic) {
    gateway.send({&message, 1});
    std::this_thread::sleep_for(between);
  }
  await_readings(site, counted_before + static_cast<double>(traffic.size()) * values_each);
  await_rest(site);
  const double resident_mb = peak_resident_mb(site.daemon->pid());
  REQUIRE(site.stop() == 0);
  return {children_cpu_seconds() - cpu_before, resident_mb};
}

/// Each is tried on its own copy of the same history.
struct Arrival {
  std::string what;
  bool singly;
  /// Zero for timely readings, which those after them are held against.
  Duration up_to;
  std::vector<double> cpu_s;

  void run(const Installation& history, Time end, std::mt19937& random) {
    Traffic traffic;
    for (int i = 0; i < (singly ? single_readings : extra_scans); ++i) {
      const Time time = up_to == 0s ? end + 1s * i : end - Duration(random() % up_to.count());
      if (singly) {
        const int tag = static_cast<int>(random() % history_tags);
        traffic.push_back({"gw", fmt::format(R"({{"values":[{{"id":"{}","v":{},"t":{}}}]}})", tag_name(tag),
                                             sensor_value(tag, random), unix_ms(time))});
      } else {
        add_kepware_scan(traffic, history_tags, time, random);
      }
    }
    Installation site;
    std::filesystem::copy_file(history.files.path("zerk.db"), site.files.path("zerk.db"));
    cpu_s.push_back(cost_of(site, traffic, singly ? 1 : 1000, singly ? 30ms : 0ms).cpu_s);
  }
};

TEST_CASE("history") {
  const int days = GENERATE(1, 10);
  std::vector<double> storing, summing, memory;
  std::array arrivals{Arrival{"", false, 0s}, Arrival{"500,000 readings, late into its last hour", false, 1h},
                      Arrival{"500,000 readings, scattered over all of it", false, days * one_day},
                      Arrival{"", true, 0s}, Arrival{"300 readings one by one, scattered", true, days * one_day}};
  for (int run_number = 0; run_number < runs(); ++run_number) {
    std::mt19937 random(run_number);
    const Time end = real_now() - 5min;
    Traffic history;
    for (int scan = days * scans_a_day; scan > 0; --scan)
      add_kepware_scan(history, history_tags, end - 5min * scan, random);
    Installation site;
    site.import(large_register(history_tags / 2));
    const Cost cost = cost_of(site, history, 1000, 0ms);
    storing.push_back(cost.cpu_s);
    memory.push_back(cost.resident_mb);
    const Timer timer;
    site.list({"schedule"});
    summing.push_back(timer.seconds());
    for (Arrival& arrival : arrivals) arrival.run(site, end, random);
  }
  report(fmt::format("{} of history, 1,000 points", counted(days, "day")),
         fmt::format("store {:.2f} s CPU, zerk schedule {:.2f} s, {:.0f} MB", median(storing), median(summing),
                     median(memory)),
         "no faster than the data");
  double timely = 0;
  for (const Arrival& arrival : arrivals) {
    const double seconds = median(arrival.cpu_s);
    if (arrival.up_to == 0s) {
      timely = seconds;
    } else {
      report(fmt::format("  {}, against timely", arrival.what),
             fmt::format("{:.2f} / {:.2f} s CPU = {:.2f}", seconds, timely, seconds / timely), "4 or less");
    }
  }
}

}  // namespace
}  // namespace zerk::test
