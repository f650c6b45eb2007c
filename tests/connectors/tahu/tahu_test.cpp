#include <atomic>
#include <mutex>

#include "../payloads/decoding.hpp"
#include "connectors/mqtt/client.hpp"
#include "tests/support/mosquitto.hpp"

namespace zerk::test {
namespace {

class TahuNode {
 public:
  explicit TahuNode(const Mosquitto& broker, const Lines& options = {})
      : broker_(broker), process_(command(broker, options)) {
    eventually([&] { return !process_.out().empty() || !process_.running(); });
    INFO(process_.err());
    REQUIRE(process_.out() == "ready\n");
  }

  /// Tahu reads every message as a payload, so the step's name travels as field 4, the uuid.
  void step(const std::string& name) const {
    broker_.publish("step", fmt::format("\x22{:c}{}", static_cast<char>(name.size()), name));
  }

  void kill() const { process_.signal(SIGKILL); }

 private:
  static Lines command(const Mosquitto& broker, const Lines& options) {
    Lines words{"node", ZERK_TEST_FOLDER "/edge_node.js", broker.url()};
    words.insert(words.end(), options.begin(), options.end());
    return words;
  }

  const Mosquitto& broker_;
  Process process_;
};

/// The decoder behind a real client, joined as the daemon joins them.
class LiveHost : Decoding {
 public:
  explicit LiveHost(const BrokerSettings& broker)
      : Decoding(decoding_of(keys)),
        client_(broker, own_session(source_from(keys), "zerk").value_or(MqttSession{}),
                {[this](auto topic, auto payload, bool retained) {
                   const std::lock_guard lock(mutex_);
                   now = clock();
                   for (const auto& line : feed(topic, payload, retained)) heard_.push_back(line);
                 },
                 [this](bool connected, const std::string&) { connected_ = connected; }}) {
    client_.start();
    REQUIRE(eventually([&] { return connected_.load(); }));
  }

  /// The next `count` lines, and any that came with them. A time of today is left out.
  Lines next(std::size_t count) {
    Lines lines;
    eventually([&] {
      const std::lock_guard lock(mutex_);
      for (const auto& line : std::exchange(heard_, {})) {
        lines.push_back(line.ends_with("@ 4") ? line : line.substr(0, line.find(" @")));
      }
      return lines.size() >= count;
    });
    return lines;
  }

 private:
  static constexpr auto keys = "format = 'sparkplug'";
  static Time clock() { return std::chrono::floor<Duration>(std::chrono::system_clock::now()); }

  void send(std::string_view topic, std::string_view payload) override {
    client_.publish(std::string(topic), std::string(payload), 0, false);
  }

  std::mutex mutex_;
  Lines heard_;
  std::atomic<bool> connected_ = false;
  MqttClient client_;
};

Lines after_birth(Lines before = {}) {
  for (const auto* line : {"Temp = 71.5", "Trim = -12", "Seconds = 4000000000", "Run = 1", "M1/Rpm = 1480"}) {
    before.push_back(std::string("Mill/Edge/P3/") + line);
  }
  return before;
}

bool all_ended(const Lines& lines) {
  return std::ranges::count_if(lines, [](const auto& line) { return line.ends_with("= none"); }) == 5;
}

}  // namespace

TEST_CASE("Tahu's edge node is followed from its birth to its will") {
  const auto [version, options] = GENERATE(table<MqttVersion, Lines>({
      {MqttVersion::v3_1_1, Lines{}},
      {MqttVersion::v5, Lines{"DEFLATE"}},
      {MqttVersion::v3_1_1, Lines{"GZIP"}},
  }));
  const Mosquitto broker;
  LiveHost host({.url = broker.url(), .version = version});
  const TahuNode node(broker, options);
  REQUIRE(host.next(5) == after_birth());

  node.step("count");
  Lines counted;
  for (int i = 0; i < 300; ++i) counted.push_back(fmt::format("Mill/Edge/P3/Temp = {}", i));
  CHECK(host.next(300) == counted);
  node.step("faults");
  CHECK(host.next(2) == Lines(2, "Mill/Edge/P3/Temp = none"));
  node.step("history");
  CHECK(host.next(1) == Lines{"Mill/Edge/P3/Temp = 60 @ 4"});

  node.step("skip");
  node.step("change");
  CHECK(host.next(7) == after_birth({"out_of_sequence", "Mill/Edge/P3/Temp = 72"}));
  node.kill();
  CHECK(all_ended(host.next(5)));
}

TEST_CASE("a host that starts after Tahu's node gets its names by a rebirth") {
  const Mosquitto broker;
  const TahuNode node(broker);
  LiveHost host({.url = broker.url()});
  node.step("change");
  CHECK(host.next(6) == after_birth({"out_of_sequence"}));
  node.step("unplug");
  CHECK(all_ended(host.next(5)));
}

TEST_CASE("the host's STATE is retained, is put right when denied, and ends offline") {
  const Mosquitto broker;
  const auto state = [&] { return broker.retained("spBv1.0/STATE/zerk").value_or(""); };
  const auto is_online = [&] { return state().starts_with(R"({"online":true,"timestamp":)"); };
  std::string birth;
  {
    const LiveHost host({.url = broker.url()});
    REQUIRE(eventually(is_online));
    birth = state();
    broker.publish("spBv1.0/STATE/zerk", R"({"online":false,"timestamp":1})", true);
    CHECK(eventually([&] { return state() == birth; }));
  }
  CHECK(state() == R"({"online":false)" + birth.substr(birth.find(',')));
}

}  // namespace zerk::test
