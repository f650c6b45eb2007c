#pragma once
// For test programs that link Boost.JSON and define ZERK_PROGRAM.

#include <fmt/core.h>

#include <boost/json.hpp>

#include "scheduler/core/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/mosquitto.hpp"
#include "tests/support/times.hpp"
#include "tests/support/web_client.hpp"

namespace zerk::test {

namespace json = boost::json;
using namespace std::chrono_literals;
using Arguments = std::vector<std::string>;

inline Time real_now() { return std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now()); }
inline double number(const json::value& object, std::string_view name) { return object.at(name).to_number<double>(); }

/// A folder in which the real program runs, with zerk.db as its database.
class Installation {
 public:
  Finished zerk(Arguments arguments) const {
    arguments.insert(arguments.begin(), ZERK_PROGRAM);
    return run(arguments, {{{"ZERK_CONFIG", ""}}, "", files.path()});
  }
  /// It must succeed.
  json::value ask(Arguments arguments) const {
    arguments.emplace_back("--json");
    const Finished finished = zerk(arguments);
    INFO(finished.err);
    REQUIRE(finished.status == 0);
    return json::parse(finished.out);
  }
  json::array list(Arguments arguments) const { return ask(std::move(arguments)).as_array(); }
  void import(const std::string& csv) const { ask({"import", "register", files.write("register.csv", csv)}); }

  /// Returns once it answers on HTTP.
  void serve(Arguments flags = {}, std::map<std::string, std::string> environment = {}) {
    flags.insert(flags.begin(), {ZERK_PROGRAM, "serve", "--http", fmt::format("127.0.0.1:{}", port)});
    environment["ZERK_CONFIG"] = "";
    daemon.emplace(flags, ProcessOptions{environment, "", files.path()});
    const bool started =
        eventually([&] { return daemon->err().find("web app at") != std::string::npos || !daemon->running(); });
    INFO(daemon->err());
    REQUIRE((started && daemon->running()));
  }
  /// Returns once it is subscribed.
  void serve(const Broker& broker, Arguments flags = {}, std::map<std::string, std::string> environment = {}) {
    flags.insert(flags.end(), {"--broker", broker.url()});
    serve(std::move(flags), std::move(environment));
    REQUIRE(reaches(R"(zerk_broker_connected{broker="main"})", 1));
  }
  int stop(int signal_number = SIGTERM) {
    daemon->signal(signal_number);
    return daemon->wait().value();
  }

  WebReply get(std::string_view target) const { return web_request(port, "GET", target); }
  double metric(const std::string& name) const {
    const std::string text = get("/metrics").body;
    const auto start = text.find("\n" + name + " ");
    return start == std::string::npos ? -1 : std::stod(text.substr(start + name.size() + 2));
  }
  bool reaches(const std::string& name, double value) const {
    return eventually([&] { return metric(name) == value; }, 4 * usual_patience);
  }
  bool health_says(std::string_view words) const {
    return eventually([&] { return get("/healthz").body.find(words) != std::string::npos; });
  }

  Scratch files;
  std::uint16_t port = static_cast<std::uint16_t>(free_port());
  std::optional<Process> daemon;
};

/// Fan bearings F0, F1… whose grease lasts 3192 hours at 70 °C.
inline std::string fans(int count, Time last_service) {
  std::string csv = "asset,bearing,speed_rpm,temp_c,last_service\n";
  for (int i = 0; i < count; ++i) csv += fmt::format("F{},22220 E,1000,70,{}\n", i, rfc3339(last_service));
  return csv;
}

inline std::string temperature(int fan, Time time, double temp_c) {
  return fmt::format(R"([{{"asset":"F{}","ts":{},"temp_c":{}}}])", fan, unix_ms(time), temp_c);
}

}  // namespace zerk::test
