#include <boost/json/parse.hpp>

#include "config/sample_plant.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/demo/gateway.hpp"
#include "daemon/demo/private_broker.hpp"
#include "daemon/demo/sample_history.hpp"
#include "daemon/serve/supervise.hpp"
#include "daemon/state/clock.hpp"
#include "daemon/state/site_state.hpp"
#include "daemon/state/stored_rules.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {
namespace {

struct DemoCommand {
  std::string http;
  bool json = false;
};

class DemoFolder {
 public:
  DemoFolder() {
    std::string name = std::filesystem::temp_directory_path() / "zerk-demo-XXXXXX";
    if (mkdtemp(name.data()) == nullptr)
      throw CommandFailure(fmt::format("cannot make {}: {}", name, std::strerror(errno)));
    path = name;
  }
  ~DemoFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
  DemoFolder(const DemoFolder&) = delete;
  DemoFolder& operator=(const DemoFolder&) = delete;

  std::filesystem::path path;
};

std::pair<Simulation, PlantCounts> fill_database(const Settings& settings) {
  Database db = or_fail(Database::open(settings.database, OpenAs::creator));
  return SiteState(db, settings.rules).write([&](WriteTx& tx) {
    store_rules(db, settings.rules);
    Simulation simulation = or_fail(live_through_sample_weeks(tx, wall_clock()));
    return std::pair(std::move(simulation), count_plant(db, wall_clock()));
  });
}

void print_order_event(std::string_view payload) {
  const json::value event = json::parse(payload);
  const auto text = [&](std::string_view name) { return printable(event.at(name).as_string()); };
  fmt::print("order {} {}: {} {} {}, due {}\n", event.at("id").as_int64(), text("action"),
             text(event.at("title").as_string().empty() ? "task" : "title"), text("asset"), text("point"), text("due"));
  std::fflush(stdout);
}

void run_demo(const DemoCommand& command) {
  hold_signals();
  const DemoFolder folder;
  const auto broker = or_fail(PrivateBroker::start(folder.path));
  const std::string usual_http = fmt::format("127.0.0.1:{}", try_port(ListenAddress().port).value_or(0));
  const SettingsSource source{"", folder.path / "demo.db", broker->url(),
                              command.http.empty() ? usual_http : command.http};
  const Settings settings = or_fail(parse_settings(embedded::sample_settings(), source));
  auto [simulation, counts] = fill_database(settings);

  const SimulatedGateway gateway(std::move(simulation), settings, [&](std::string_view payload) {
    if (!command.json) print_order_event(payload);
  });
  Daemon daemon = or_fail(Daemon::start(settings));
  if (command.json) {
    print_json(
        json::object{{"url", daemon.url()}, {"broker", broker->url()}, {"db", source.database}, {"simulated", true}});
  } else {
    fmt::print(
        "A simulated cement works is running: {} points, {} lots of spares and {} open orders.\n\n"
        "  Open      {}\n  Broker    {}, topics zerk/{}/#\n  Commands  zerk orders --db {}\n\n"
        "Ctrl-C stops it and removes its data.\n\n",
        counts.points, counts.lots, counts.open_orders, daemon.url(), broker->url(), settings.site, source.database);
  }
  std::fflush(stdout);
  // A closed terminal must leave nothing running either.
  supervise(daemon, {});
}

}  // namespace

void add_demo_command(CLI::App& app) {
  auto [flags, options] = add_command(
      app, "demo", "Run a sample plant with simulated telemetry, on a private Mosquitto", "  zerk demo", run_demo);
  flags.add_option("--http", options.http, "Where the web app listens (default: 127.0.0.1:8470, or a free port)")
      ->type_name("HOST:PORT");
  add_json_flag(flags, options.json);
}

}  // namespace zerk
