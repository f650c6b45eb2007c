#include "config/settings.hpp"

#include <cstring>
#include <fstream>
#include <sstream>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace embedded {
std::string_view example_settings();
}
namespace {

Result<std::string> read_settings_file(const std::string& file) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream) return refuse("cannot read the settings file {}: {}", quote(file), std::strerror(errno));
  if (std::filesystem::is_directory(file)) return refuse("{} is a folder, not a settings file", quote(file));
  std::ostringstream text;
  text << stream.rdbuf();
  return text.str();
}

std::filesystem::path folder_of(const std::string& file) {
  return file.empty() ? std::filesystem::path() : std::filesystem::absolute(file).parent_path();
}

Result<void> without_faults(const std::vector<SettingsFault>& faults, const std::string& file) {
  std::vector<std::string> lines;
  lines.reserve(faults.size());
  for (const auto& [line, message] : faults) {
    lines.push_back(line == 0 ? fmt::format("{}: {}", file, message) : fmt::format("{}:{}: {}", file, line, message));
  }
  return lines.empty() ? Result<void>() : refuse("{}", join(lines, "\n"));
}

bool is_site_name(std::string_view name) {
  return !name.empty() && name.size() <= 100 && printable(name) == name && trim(name) == name;
}
constexpr std::string_view site_name_rule = "must be one line of at most 100 bytes, with no space at either end";

void check_source_brokers(const Section& top, const Settings& settings) {
  const auto sections = top.tables("source");
  for (std::size_t i = 0; i < settings.sources.size() && i < sections.size(); ++i) {
    const std::string& name = settings.sources[i].broker;
    // The main broker is always accepted, because a command-line flag can still supply it.
    if (name == main_broker || std::ranges::count(settings.brokers, name, &BrokerSettings::name) > 0) continue;
    sections[i].fault("broker", fmt::format("no [[extra_broker]] is named {}", quote(name)));
  }
}

/// The main broker has a connection, and so has another that a source reads from. A Sparkplug source has its own.
std::vector<std::string> connections_to(const BrokerSettings& broker, const std::vector<SourceSettings>& sources) {
  std::vector<std::string> connections;
  bool shared = broker.name == main_broker;
  for (const SourceSettings& source : sources) {
    if (source.broker != broker.name) continue;
    if (source.is_sparkplug()) connections.push_back("the Sparkplug source " + quote(source.name));
    shared = shared || !source.is_sparkplug();
  }
  if (shared) connections.insert(connections.begin(), "the broker " + quote(broker.name));
  return connections;
}

/// Paho keeps one buffer for all WebSocket connections of a process, so two of them garble each other's messages.
void check_websockets(const Section& top, const Settings& settings) {
  std::vector<std::string> users;
  for (const BrokerSettings& broker : settings.brokers) {
    const auto address = parse_broker_url(broker.url);
    const auto connections = connections_to(broker, settings.sources);
    if (!address || !address->is_websocket() || connections.empty()) continue;
    users.insert(users.end(), connections.begin(), connections.end());
    if (users.size() < 2) continue;
    Section section = top.table("broker");
    for (const Section& extra : top.tables("extra_broker")) {
      if (extra.text("name") == broker.name) section = extra;
    }
    section.fault("url", fmt::format("{} would each open a WebSocket connection, and more than one garbles messages. "
                                     "Use mqtt:// or mqtts:// here, or for all but one of them",
                                     join(users, " and ")));
    return;
  }
}

}  // namespace

Result<Settings> parse_settings(std::string_view toml, const SettingsSource& source) {
  const auto broker_url = source.broker.empty() ? Result<std::string>() : normalise_broker_url(source.broker);
  if (!broker_url) return refuse("--broker: {}", broker_url.error().message);
  const auto listen = source.http.empty() ? Result<ListenAddress>() : parse_listen_address(source.http);
  if (!listen) return refuse("--http: {}", listen.error().message);
  if (!source.site.empty() && !is_site_name(source.site)) return refuse("--site {}", site_name_rule);

  const Section top = Section::parse(toml, folder_of(source.file));
  Settings settings;
  settings.site = top.text("site").value_or(settings.site);
  if (!is_site_name(settings.site)) top.fault("site", site_name_rule);
  settings.database = top.path("database").value_or(settings.database);
  settings.log_level = top.choice<LogLevel>("log_level").value_or(settings.log_level);
  settings.publish_state = top.flag("publish_state").value_or(settings.publish_state);
  settings.rules = read_site_rules(top);
  settings.brokers = read_brokers(top, *broker_url);
  settings.sources = read_sources(top, settings.rules.hold);
  check_source_brokers(top, settings);
  check_websockets(top, settings);
  settings.http = read_http(top);
  settings.receivers =
      read_receivers(top, std::ranges::count(settings.brokers, main_broker, &BrokerSettings::name) > 0);
  if (const auto clean = without_faults(top.faults(), source.file); !clean) return pass_on(clean);

  if (!source.site.empty()) settings.site = source.site;
  if (!source.database.empty()) settings.database = source.database;
  if (!source.http.empty()) settings.http.listen = *listen;
  settings.connection_text = settings.site + top.excerpt({"broker", "extra_broker", "source"});
  for (const BrokerSettings& broker : settings.brokers) settings.connection_text += broker.password + broker.proxy;
  settings.http_text = top.excerpt({"http"});
  return settings;
}

Result<Settings> load_settings(const SettingsSource& source) {
  const auto text = source.file.empty() ? Result<std::string>() : read_settings_file(source.file);
  return text ? parse_settings(*text, source) : pass_on(text);
}

Result<std::pair<SiteRules, std::filesystem::path>> load_rules_and_database(const std::string& file) {
  const auto text = read_settings_file(file);
  if (!text) return pass_on(text);
  const Section top = Section::parse(*text, folder_of(file));
  auto found = std::pair(read_site_rules(top), top.path("database").value_or(Settings().database));
  top.pass_over({"site", "log_level", "publish_state", "broker", "extra_broker", "source", "http", "mail", "notify"});
  if (const auto clean = without_faults(top.faults(), file); !clean) return pass_on(clean);
  return found;
}

std::vector<std::string> settings_warnings(const Settings& settings) {
  std::vector<std::string> warnings;
  for (const SourceSettings& source : settings.sources) {
    if (std::ranges::count(settings.brokers, source.broker, &BrokerSettings::name) > 0) continue;
    warnings.push_back(
        fmt::format("the source {} is not read without a url in [broker], or --broker", quote(source.name)));
  }
  return warnings;
}

std::string example_settings() { return std::string(embedded::example_settings()); }

}  // namespace zerk
