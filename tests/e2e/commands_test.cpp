#include "tests/support/installation.hpp"

namespace zerk::test {
namespace {

TEST_CASE("the exit status tells refused input from wrong usage") {
  const Installation here;
  CHECK(here.zerk({"--help"}).status == 0);
  CHECK(here.zerk({}).status == 2);
  CHECK(here.zerk({"calc", "--sped", "1"}).status == 2);
  CHECK_THAT(here.zerk({"shedule"}).err, says("did you mean schedule"));
  const Finished refused = here.zerk({"calc", "--bearing", "6309", "--speed-rpm", "fast", "--json"});
  CHECK(refused.status == 1);
  CHECK(refused.out.empty());
  CHECK_THAT(refused.err, says("--speed-rpm \"fast\""));
  CHECK_THAT(here.zerk({"orders"}).err, says("there is no database"));
}

TEST_CASE("calc works from a designation and a speed") {
  const json::value result =
      Installation().ask({"calc", "--bearing", "6309", "--speed-rpm", "1480", "--temp-c", "185 °F"});
  CHECK(number(result, "base_interval_h") == Approx(17'254).margin(1));
  CHECK(number(result, "interval_h") == Approx(8627).margin(1));
  CHECK(number(result, "quantity_g") == 12.5);
  CHECK(result.at("methods").as_array().size() == 4);
}

TEST_CASE("plan and the database agree, with a map that fits only one of the files") {
  const Installation here;
  const std::string readings =
      here.files.write("t.csv", "timestamp,value\n2026-01-01 00:00,85\n2026-01-01 01:00,100\n");
  here.import(fans(1, at("2026-01-01")));
  here.ask({"import", "telemetry", readings, "--map", "temp_c=value"});
  const json::array planned =
      here.list({"plan", "register.csv", "--telemetry", readings, "--map", "temp_c=value", "--at", "2026-01-02"});
  CHECK(number(planned.at(0), "used") == Approx((2 + 4 + 22) / 3192.42).epsilon(1e-5));
  CHECK(planned == here.list({"schedule", "--at", "2026-01-02"}));
  CHECK_THAT(
      here.zerk({"plan", "register.csv", "--telemetry", readings, "--map", "temp_c=value", "--map", "area=Zone"}).err,
      says("fits none"));
}

TEST_CASE("a dry run and a refused file store nothing, and --skip-bad-rows takes the rest") {
  const Installation here;
  here.files.write("r.csv", "asset,interval_days\nA,30\nB,0\n");
  CHECK(here.ask({"import", "register", "r.csv", "--dry-run", "--skip-bad-rows"}).at("accepted") == 1);
  CHECK_FALSE(std::filesystem::exists(here.files.path("zerk.db")));
  const Finished refused = here.zerk({"import", "register", "r.csv"});
  CHECK(refused.status == 1);
  CHECK_THAT(refused.err, says("row 3, column interval_days, value \"0\""));
  CHECK(here.list({"schedule"}).empty());
  here.ask({"import", "register", "r.csv", "--skip-bad-rows"});
  CHECK(here.list({"schedule"}).size() == 1);
}

TEST_CASE("adopt fails where it is refused, also for a point that shares its sump") {
  const Installation here;
  here.import("asset,lubrication,sump,interval_days\nL,oil_bath,S,90\nR,oil_bath,S,90\n");
  const Finished refused = here.zerk({"adopt", "L"});
  CHECK(refused.status == 1);
  CHECK_THAT(refused.err, says("L: zerk cannot compute"));
  here.import("asset,temp_c\nL,45\n");
  CHECK(here.zerk({"adopt", "L"}).status == 0);
}

TEST_CASE("a command given only the database uses the daemon's time zone") {
  Installation here;
  here.serve({"--config", here.files.write("z.toml", "time_zone = \"Asia/Tokyo\"")});
  here.import("asset,interval_days,last_service\nA,10,2026-01-01 09:00\n");
  CHECK(here.list({"schedule"}).at(0).at("due") == "2026-01-11T00:00:00Z");
}

TEST_CASE("check-config names each fault's line, and passes the example") {
  const Installation here;
  const Finished checked =
      here.zerk({"check-config", "--config", here.files.write("z.toml", "\ntime_zon = \"UTC\"\n[orders]\nlead = 7\n")});
  CHECK(checked.status == 1);
  CHECK_THAT(checked.err, says("z.toml:2:") && says("time_zone") && says("z.toml:4:"));
  CHECK(here.zerk({"check-config", here.files.write("z.toml", here.zerk({"example-config"}).out)}).status == 0);
}

TEST_CASE("check-config says where passwords would cross the network unencrypted") {
  const Installation here;
  here.files.write("chain.pem", "-----BEGIN CERTIFICATE-----\n");
  const auto [http, unencrypted] = GENERATE(table<std::string, bool>({
      {"listen = '0.0.0.0:8470'", true},
      {"behind_proxy = true\npublic_url = 'http://zerk.example.com'", true},
      {"listen = '127.0.0.1:8470'", false},
      {"listen = '0.0.0.0:8470'\ncertificate = 'chain.pem'\nkey = 'key.pem'", false},
      {"listen = '0.0.0.0:8470'\nbehind_proxy = true\npublic_url = 'https://zerk.example.com'", false},
  }));
  CAPTURE(http);
  const std::string file = here.files.write("z.toml", "[http]\n" + http);
  const Finished checked = here.zerk({"check-config", file});
  CHECK(checked.status == 0);
  CHECK((checked.err.find("passwords cross the network unencrypted") != std::string::npos) == unencrypted);
  CHECK(here.ask({"check-config", file}).at("notes").as_array().size() == (unencrypted ? 1 : 0));
}

TEST_CASE("check-config takes the address that serve will be given") {
  const Installation here;
  CHECK_THAT(here.zerk({"check-config", here.files.write("z.toml", ""), "--http", "0.0.0.0:8470"}).err,
             says("0.0.0.0:8470 is plain HTTP"));
}

TEST_CASE("a source whose broker may come from a flag is noted, not refused") {
  const Installation here;
  const Finished checked =
      here.zerk({"check-config", here.files.write("z.toml", "[[source]]\nformat = \"kepware\"\n")});
  CHECK(checked.status == 0);
  CHECK_THAT(checked.err, says("--broker"));
}

TEST_CASE("listen prints the tags heard and the points that they would feed") {
  const Mosquitto broker;
  const Installation here;
  here.import("asset,interval_days,temp_tag\nA,30,L1.Temp\n");
  here.files.write("z.toml", "[[source]]\nformat = \"kepware\"\ntopic = \"gw\"\n");
  broker.publish(
      "gw",
      fmt::format(
          R"({{"values":[{{"id":"L1.Temp","v":71.5,"q":true,"t":{0}}},{{"id":"L1.X","v":1,"q":true,"t":{0}}}]}})",
          unix_ms(real_now())),
      true);
  const json::value heard = here.ask({"listen", "--config", "z.toml", "--broker", broker.url(), "--for", "3s"});
  CHECK(heard.at("tags").at(0).at("feeds") == json::array{"A main temp_c"});
  CHECK(heard.at("tags").at(1).at("feeds").as_array().empty());
}

TEST_CASE("the demo raises orders from live readings, and leaves nothing behind") {
  const Scratch temporary;
  Process demo({ZERK_PROGRAM, "demo", "--http", "127.0.0.1:0"}, {{{"TMPDIR", temporary.path()}}});
  const bool raised =
      eventually([&] { return demo.out().find("raised: grease PL-404") != std::string::npos || !demo.running(); },
                 4 * usual_patience);
  INFO(demo.out() << demo.err());
  REQUIRE((raised && demo.running()));
  const auto port_after = [&](const std::string& start) {
    return static_cast<std::uint16_t>(std::stoi(demo.out().substr(demo.out().find(start) + start.size())));
  };
  REQUIRE(eventually([&] { return demo.out().find("Ctrl-C") != std::string::npos; }));
  CHECK(eventually([&] {
    return web_request(port_after("http://127.0.0.1:"), "GET", "/metrics").body.find("source=\"kepware\"") !=
           std::string::npos;
  }));
  demo.signal(SIGINT);
  CHECK(demo.wait() == 0);
  CHECK(std::filesystem::is_empty(temporary.path()));
  CHECK_THROWS(WebConnection(port_after("tcp://127.0.0.1:")));
}

}  // namespace
}  // namespace zerk::test
