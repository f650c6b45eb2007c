#include "daemon/cli/site_flags.hpp"

#include <pwd.h>
#include <unistd.h>

#include "daemon/state/clock.hpp"
#include "daemon/state/stored_rules.hpp"

namespace zerk {
namespace {

constexpr const char* installed_settings = "/etc/zerk/zerk.toml";

}  // namespace

void add_config_flag(CLI::App& command, std::string& config) {
  command.add_option("--config", config, "The settings file")->type_name("FILE");
}

void add_json_flag(CLI::App& command, bool& json) { command.add_flag("--json", json, "Print JSON, and nothing else"); }

void add_site_flags(CLI::App& command, SiteFlags& flags) {
  command.add_option("--db", flags.db, "The database (default: the settings file's, or zerk.db)")->type_name("FILE");
  add_config_flag(command, flags.config);
  add_json_flag(command, flags.json);
}

std::string settings_file(const SiteFlags& flags) {
  if (!flags.config.empty()) return flags.config;
  if (const char* named = std::getenv("ZERK_CONFIG")) return named;
  const bool no_database = flags.db.empty() && access(Settings().database.c_str(), F_OK) != 0;
  return no_database && access(installed_settings, R_OK) == 0 ? installed_settings : "";
}

std::filesystem::path database_file(const SiteFlags& flags) {
  if (!flags.db.empty()) return flags.db;
  const std::string file = settings_file(flags);
  return file.empty() ? Settings().database : or_fail(load_rules_and_database(file)).second;
}

SiteRules rules_without_database(const std::string& config) {
  const std::string file = settings_file({config, "none"});
  if (file.empty()) return {};
  auto [rules, database] = or_fail(load_rules_and_database(file));
  const auto db = Database::open(database, OpenAs::copier);
  if (!db && db.error().kind != Error::Kind::not_found)
    fmt::print(stderr, "zerk: lubricants and settings that were entered in the app are left out: {}\n",
               db.error().message);
  return db ? or_fail(with_entered(std::move(rules), *db)) : std::move(rules);
}

Time time_flag(std::string_view flag, const std::string& text, const Zone& zone) {
  if (text.empty()) return wall_clock();
  const auto time = parse_time(text, zone);
  if (!time) throw CommandFailure(fmt::format("{}: {}", flag, time.error().message), wrong_usage);
  return *time;
}

Act act_by(const std::string& name) {
  const passwd* user = getpwuid(geteuid());
  return {!name.empty() ? name : user != nullptr ? user->pw_name : "command line", wall_clock()};
}

}  // namespace zerk
