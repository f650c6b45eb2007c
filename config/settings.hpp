#pragma once

#include "config/broker_settings.hpp"
#include "config/http_settings.hpp"
#include "config/notify_settings.hpp"
#include "config/site_rules.hpp"
#include "config/source_settings.hpp"

namespace zerk {

enum class LogLevel : std::uint8_t { debug, info, warning, error };
constexpr auto names_of(LogLevel) { return words("debug", "info", "warning", "error"); }

struct Settings {
  std::string site = "plant";
  std::filesystem::path database = "zerk.db";
  LogLevel log_level = LogLevel::info;
  /// Whether schedule rows are published, retained, under state/.
  bool publish_state = false;
  SiteRules rules;
  std::vector<BrokerSettings> brokers;
  std::vector<SourceSettings> sources;
  HttpSettings http;
  std::vector<Receiver> receivers;
  /// A reload reconnects if this text has changed. It holds passwords, so it is never stored or shown.
  std::string connection_text;
  /// A reload restarts the HTTP server if this text has changed.
  std::string http_text;
};

/// Where settings come from: a file, and the flags that override it. Any may be empty.
struct SettingsSource {
  std::string file;
  std::string database;
  std::string broker;
  std::string http;
  std::string site;
};

/// The Error has a line for each fault, as "file:line: message".
Result<Settings> load_settings(const SettingsSource& source);
/// The same for text that is already in hand. `source.file` names it and gives its folder.
Result<Settings> parse_settings(std::string_view toml, const SettingsSource& source);
/// The rules alone. It opens none of the secrets' files, which a command's user may not be allowed to read.
Result<std::pair<SiteRules, std::filesystem::path>> load_rules_and_database(const std::string& file);

/// Warnings about settings that are valid, but will not work as they are.
std::vector<std::string> settings_warnings(const Settings& settings);

/// Every setting with its default, commented out and explained.
std::string example_settings();

}  // namespace zerk
