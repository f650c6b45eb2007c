#include "daemon/cli/printing.hpp"
#include "daemon/cli/site_flags.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

struct CheckCommand {
  SiteFlags site;
  std::string broker;
  std::string http;
};

void run_check_config(const CheckCommand& command) {
  const std::string file = settings_file({command.site.config});
  if (file.empty()) throw CommandFailure("name the settings file to check", wrong_usage);
  const auto settings = load_settings({.file = file, .broker = command.broker, .http = command.http});
  std::vector<std::string> notes;
  if (settings) {
    notes = settings_warnings(*settings);
    // There is no need to look for accounts: without them, zerk does not serve other machines at all.
    if (auto warning = plain_http_warning(settings->http)) notes.push_back(std::move(*warning));
  }
  if (command.site.json) {
    print_json(json::object{{"file", file},
                            {"ok", settings.has_value()},
                            {"errors", settings ? json::array() : json_list(split(settings.error().message, '\n'))},
                            {"notes", json_list(notes)}});
  }
  if (!settings) throw CommandFailure(settings.error().message);
  for (const std::string& note : notes) fmt::print(stderr, "{}: note: {}\n", printable(file), note);
  if (command.site.json) return;
  fmt::print("{} is sound: site {}, {}, {}.\n", printable(file), quote(settings->site),
             counted(std::ssize(settings->brokers), "broker"), counted(std::ssize(settings->sources), "source"));
}

}  // namespace

void add_check_config_command(CLI::App& app) {
  auto [check_flags, check] = add_command(app, "check-config", "Check a settings file, and name the line of each fault",
                                          "  zerk check-config zerk.toml", run_check_config);
  check_flags.add_option("file,--config", check.site.config, "The settings file (default: the installed one)")
      ->type_name("FILE");
  check_flags.add_option("--broker", check.broker, "As it will be given to zerk serve")->type_name("URL");
  check_flags.add_option("--http", check.http, "As it will be given to zerk serve")->type_name("HOST:PORT");
  add_json_flag(check_flags, check.site.json);
}

}  // namespace zerk
