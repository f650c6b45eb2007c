#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

struct OpcUaSite : Installation {
  explicit OpcUaSite(const std::string& more_keys = "")
      : config{"--config", files.write("zerk.toml", "[[source]]\nformat = 'opcua'\n" + more_keys)} {
    import(fmt::format("asset,bearing,speed_rpm,temp_c,last_service,running_tag\nF,22220 E,1000,70,{},run\n",
                       rfc3339(start)));
  }

  static std::string message(std::string_view writer, Time sent, const std::string& fields) {
    return fmt::format(R"({{"Messages":[{{"DataSetWriterName":"{}","Timestamp":"{}"{}}}]}})", writer, rfc3339(sent),
                       fields.empty() ? R"(,"MessageType":"ua-keepalive")" : R"(,"Payload":{)" + fields + "}");
  }
  std::string stopped() const {
    return fmt::format(R"("run":{{"Value":false,"SourceTimestamp":"{}"}})", rfc3339(start - 60 * one_day));
  }
  void publish(const std::vector<std::string>& lines) const { broker.publish_lines("opcua/json/data/plc", lines); }

  const Time end = real_now(), start = end - one_day;
  const Arguments config;
  const Mosquitto broker;
};

TEST_CASE("a machine that OPC UA shows as stopped for 60 days runs no hour, by key frames or on change") {
  const bool on_change = GENERATE(false, true);
  OpcUaSite site(on_change ? "on_change = true" : "");
  site.serve(site.broker, site.config);
  std::vector<std::string> lines;
  for (Time sent = site.start; sent <= site.end; sent += 5min)
    lines.push_back(OpcUaSite::message("P1", sent, on_change && sent > site.start ? "" : site.stopped()));
  site.publish(lines);
  REQUIRE(site.reaches(R"(zerk_messages_total{source="opcua"})", std::ssize(lines)));
  CHECK(number(site.list({"schedule", "--at", rfc3339(site.end)}).at(0), "run_hours") == 0);
  CHECK(site.metric(R"(zerk_rejected_total{reason="too_old"})") == 0);
  CHECK(site.reaches("zerk_sensors_silent", 0));
}

TEST_CASE("zerk listen and the app tell of a source that sends only changes, and of two writers on one tag") {
  OpcUaSite site;
  site.serve(site.broker, site.config);
  Process listen({ZERK_PROGRAM, "listen", "--for", "5s", "--broker", site.broker.url(), site.config[0], site.config[1]},
                 {{}, "", site.files.path()});
  REQUIRE(eventually([&] { return listen.err().find("connected") != std::string::npos || !listen.running(); }));
  site.publish({OpcUaSite::message("P1", site.end, site.stopped()), OpcUaSite::message("P2", site.end, site.stopped()),
                OpcUaSite::message("P1", site.end, ""), OpcUaSite::message("P1", site.end, "")});
  REQUIRE(listen.wait() == 0);
  for (const std::string advice : {"set on_change = true", "two writers feed the tag"}) {
    CHECK_THAT(listen.out(), says(advice));
    CHECK(eventually([&] { return site.get("/api/v1/intake").body.find(advice) != std::string::npos; }));
  }
  CHECK(site.health_says("two writers"));
}

}  // namespace
}  // namespace zerk::test
