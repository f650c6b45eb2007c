#include <sys/resource.h>

#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

std::string repeated(std::string_view piece, std::size_t bytes) {
  std::string text;
  while (text.size() < bytes) text += piece;
  return text;
}

std::string list_of(const std::string& item, std::size_t bytes) {
  return "[" + repeated(item + ",", bytes) + item + "]";
}

/// The daemon ends if it takes more. A sanitizer reserves terabytes, so there the cap is on what is resident, and
/// leaves room for the sanitizer's own.
void serve_within_mib(Installation& here, const Mosquitto& broker, rlim_t mib) {
  const auto cap = fmt::format("hard_rss_limit_mb={}:quarantine_size_mb=16", mib + 300);
  here.serve(broker, {"--config", here.files.write("zerk.toml", "[[source]]\nformat = 'umh'\n")},
             {{"ASAN_OPTIONS", cap}});
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  const rlimit limit{mib << 20, mib << 20};
  REQUIRE(prlimit(here.daemon->pid(), RLIMIT_DATA, &limit, nullptr) == 0);
#endif
}

TEST_CASE("input past a limit is refused with that limit, within a cap on memory, and holds up nothing") {
  struct TooMuch {
    std::string topic, payload, cause;
  };
  const std::vector<TooMuch> messages{
      {"zerk/plant/complete", list_of("0", 8 << 20), "at most 5000 completions"},
      {"zerk/plant/complete", list_of("0", 20'000), "at most 5000 completions"},
      {"zerk/plant/telemetry", list_of("0", 15 << 20), "over 2000000 JSON items"},
      {"zerk/plant/telemetry", list_of("0", 1 << 20), "the rest was not read"},
      {"zerk/plant/telemetry", repeated(" ", 17 << 20), "at most 16 MiB"},
      {"umh/v1/a", R"({"x":)" + list_of("1", 1 << 20) + "}", "the rest was not read"},
      {"umh/v1/a", R"({"x":)" + list_of(R"("a")", 1 << 20) + "}", "the rest was not read"},
      {"zerk/plant/register", "asset,area\n" + repeated("A,B\n", 2'100'000), "over 500000 rows"},
      {"zerk/plant/stock", repeated("x", (64 << 20) + 1), "over 64 MiB"},
  };
  const Mosquitto broker;
  const Subscriber answers(broker, "zerk/plant/+/result");
  Installation here;
  here.import(fans(1, real_now() - one_day));
  serve_within_mib(here, broker, 500);
  int readings = 0;
  for (const auto& [topic, payload, cause] : messages) {
    INFO(cause);
    REQUIRE(run(broker.command("mosquitto_pub", {"-q", "1", "-t", topic, "-s"}), {.input = payload}).status == 0);
    broker.publish("zerk/plant/telemetry", temperature(0, real_now() - 1min * readings, 70));
    REQUIRE(here.reaches("zerk_readings_total", ++readings));
    CHECK_THAT(std::string(here.list({"rejected"}).at(0).at("detail").as_string()), says(cause));
  }
  CHECK(answers.wait_for(4).size() == 4);
}

}  // namespace
}  // namespace zerk::test
