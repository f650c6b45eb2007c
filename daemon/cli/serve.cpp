#include "daemon/cli/site_flags.hpp"
#include "daemon/serve/supervise.hpp"

namespace zerk {
namespace {

void run_serve(const SettingsSource& flags) {
  SettingsSource source = flags;
  source.file = settings_file({flags.file, flags.database});
  hold_signals();
  Daemon daemon = or_fail(Daemon::start(or_fail(load_settings(source))));
  supervise(daemon, [&] { return load_settings(source); });
}

}  // namespace

void add_serve_commands(CLI::App& app) {
  auto [flags, source] =
      add_command(app, "serve", "Run the daemon: take messages, raise orders and serve the web app",
                  "  zerk serve --db plant.db --broker mqtt://localhost\n  zerk serve --config zerk.toml", run_serve);
  add_config_flag(flags, source.file);
  flags.add_option("--db", source.database, "The database, created where missing (default: zerk.db)")
      ->type_name("FILE");
  flags.add_option("--broker", source.broker, "The MQTT broker; with none, zerk schedules from the register alone")
      ->type_name("URL");
  flags.add_option("--http", source.http, "Where the web app listens (default: 127.0.0.1:8470)")
      ->type_name("HOST:PORT");
  flags.add_option("--site", source.site, "The name in zerk's topics (default: plant)")->type_name("NAME");
}

}  // namespace zerk
