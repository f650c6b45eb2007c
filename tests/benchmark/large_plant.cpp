#include <atomic>
#include <future>

#include "bench.hpp"

namespace zerk::test {
namespace {

constexpr int alarmed_points = 200;

/// Every tag reports every ten seconds, a thousand in a message.
class SteadyLoad {
 public:
  SteadyLoad(const Mosquitto& broker, int tags)
      : thread_([this, &broker, tags](const std::stop_token& stop) {
          Firehose gateway(broker);
          std::mt19937 random(1);
          for (auto next = std::chrono::steady_clock::now(); !stop.stop_requested();) {
            Traffic scan;
            add_kepware_scan(scan, tags, real_now(), random);
            for (std::size_t i = 0; i < scan.size() && !stop.stop_requested(); ++i) {
              gateway.send(std::span(scan).subspan(i, 1));
              sent += 1000;
              std::this_thread::sleep_until(next += Duration(10'000) / scan.size());
            }
          }
        }) {}

  std::atomic<std::int64_t> sent = 0;

 private:
  std::jthread thread_;
};

/// How long the largest plant is under load before it is measured: $SOAK_MINUTES, or 3.
std::chrono::seconds soak_time() {
  const char* given = std::getenv("SOAK_MINUTES");
  return std::chrono::minutes(given != nullptr ? std::stoi(given) : 3);
}

std::vector<double> page_times_ms(const Installation& site, const std::function<std::string(int)>& target) {
  std::vector<double> times;
  for (int i = 0; i < 400; ++i, std::this_thread::sleep_for(30ms)) {
    const Timer timer;
    const int status = site.get(target(i)).status;
    times.push_back(timer.seconds() * 1000);
    if (status != 200) FAIL(target(i) << " answered " << status);
  }
  return times;
}

/// Over an hour at 300 °C uses up any grease.
std::vector<double> event_times_ms(const Mosquitto& broker, int points, int first = 0,
                                   const std::function<bool()>& go_on = {}) {
  const Subscriber crew(broker, "zerk/plant/orders/#");
  Firehose sensor(broker);
  std::vector<double> times;
  for (int i = 0; i < alarmed_points && (!go_on || go_on()); ++i) {
    const std::string asset = fmt::format("P{}", first + i * (points / alarmed_points));
    const Outbound reading{"zerk/plant/telemetry/" + asset + "/main",
                           fmt::format(R"([{{"ts":{},"temp_c":300}},{{"ts":{},"temp_c":300}}])",
                                       unix_ms(real_now() - 70min), unix_ms(real_now() - 20min))};
    const auto has_order = [&] {
      return std::ranges::any_of(crew.messages(), [&](const Heard& heard) {
        return heard.payload.find('"' + asset + '"') != std::string::npos;
      });
    };
    const Timer timer;
    sensor.send({&reading, 1});
    while (!has_order() && timer.seconds() < 30) std::this_thread::sleep_for(10ms);
    times.push_back(timer.seconds() * 1000);
  }
  return times;
}

/// A file that changes every row is sent over HTTP, while a point's page and events are timed.
void report_long_import(const Installation& site, const Mosquitto& broker, std::string csv, int points,
                        std::string_view target) {
  for (std::size_t at = 0; (at = csv.find(",1000,70,", at)) != std::string::npos;) csv.replace(at, 9, ",1010,70,");
  const Timer timer;
  auto import = std::async(std::launch::async, [&] {
                  const int status = web_request(site.port, "POST", "/api/v1/imports/register", {}, csv).status;
                  return std::pair(status, timer.seconds());
                }).share();
  const auto running = [import] { return import.wait_for(0s) != std::future_status::ready; };
  auto pages = std::async(std::launch::async, [&site, running] {
    double longest_s = 0;
    for (; running(); std::this_thread::sleep_for(30ms)) {
      const Timer page;
      site.get("/api/v1/points/77");
      longest_s = std::max(longest_s, page.seconds());
    }
    return longest_s * 1000;
  });
  const auto events = event_times_ms(broker, points, 1, running);
  REQUIRE(import.get().first == 200);
  report(fmt::format("  while all rows change over HTTP, in {:.0f} s", import.get().second),
         fmt::format("slowest page {:.0f} ms, slowest event {:.0f} ms", pages.get(), percentile(events, 1)), target);
}

TEST_CASE("plant") {
  const int points = GENERATE(10'000, 100'000);
  const auto target = [&](std::string_view text) { return points == 100'000 ? text : ""; };
  const std::string csv = large_register(points);
  std::vector<double> imports;
  std::optional<Installation> site;
  for (int run_number = 0; run_number < runs(); ++run_number) {
    site.emplace();
    const Timer timer;
    site->import(csv);
    imports.push_back(timer.seconds());
  }
  report(fmt::format("{} points: import", points), fmt::format("{:.2f} s", median(imports)), target("15 s"));

  const Mosquitto broker;
  const Arguments flags{"--config", site->files.write("z.toml", kepware_source)};
  site->serve(broker, flags);
  const SteadyLoad load(broker, 2 * points);
  std::this_thread::sleep_for(points == 100'000 ? soak_time() : 30s);

  const double cpu_before = cpu_seconds(site->daemon->pid());
  const Timer loaded;
  const auto pages = page_times_ms(*site, [](int i) {
    constexpr auto filters =
        words("", "&offset=1000", "&area=Area%207", "&crew=lube", "&q=P123", "&q=drive", "&task=grease", "&sort=-due",
              "&sort=-used", "&sort=-asset", "&sort=criticality", "&sort=order_id", "&q=drive&sort=area");
    return fmt::format("/api/v1/schedule?limit=100{}", filters[i % filters.size()]);
  });
  const auto details =
      page_times_ms(*site, [&](int i) { return fmt::format("/api/v1/points/{}", 1 + i * 7919 % points); });
  const auto events = event_times_ms(broker, points);
  const auto spread = [](const std::vector<double>& times, double share) {
    return fmt::format("median {:.0f} ms, {:.0f} % within {:.0f} ms", median(times), share * 100,
                       percentile(times, share));
  };
  report(fmt::format("  under {} values/s: a page of the schedule", points / 5), spread(pages, 0.95), target("50 ms"));
  report("  one point", spread(details, 0.95), target("50 ms"));
  report("  from a reading to its order's event", spread(events, 0.99), target("1000 ms"));
  report("  resident at most, and processor",
         fmt::format("{:.0f} MB, {:.2f} cores", peak_resident_mb(site->daemon->pid()),
                     (cpu_seconds(site->daemon->pid()) - cpu_before) / loaded.seconds()),
         target("300 MB"));

  report_long_import(*site, broker, csv, points, target("500 ms"));
  report("  resident at most, with that import", fmt::format("{:.0f} MB", peak_resident_mb(site->daemon->pid())));

  std::vector<double> restarts;
  for (int run_number = 0; run_number < runs(); ++run_number) {
    site->stop(SIGKILL);
    const auto sent = static_cast<double>(load.sent);
    const Timer timer;
    site->serve(broker, flags);
    await_readings(*site, sent + 1000);
    REQUIRE(site->get("/api/v1/schedule?limit=100").status == 200);
    restarts.push_back(timer.seconds());
  }
  report("  restart after kill -9, until readings count again", fmt::format("{:.2f} s", median(restarts)),
         target("5 s"));
}

}  // namespace
}  // namespace zerk::test
