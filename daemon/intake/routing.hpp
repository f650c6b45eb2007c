#pragma once
// Which connections the settings call for, and which source each message belongs to.

#include "config/settings.hpp"
#include "connectors/mqtt/session.hpp"

namespace zerk {

/// The source that zerk's own topics count under.
inline constexpr std::string_view own_source = "zerk";

struct PlannedConnection {
  std::string name;
  BrokerSettings broker;
  MqttSession session;
};

/// One for each broker that is in use, the main one first, and one for each source that needs its own. Client ids that
/// the settings leave open end in `instance`.
std::vector<PlannedConnection> plan_connections(const Settings& settings, std::string_view instance);

/// The name of the connection that carries a source.
std::string connection_of(const SourceSettings& source);

/// Finds the first source whose filters match a message.
class SourceRouter {
 public:
  explicit SourceRouter(const std::vector<SourceSettings>& sources);
  std::optional<std::size_t> source_of(std::string_view connection, std::string_view topic) const;

 private:
  struct Route {
    std::string connection;
    std::vector<std::string> filters;
  };
  std::vector<Route> routes_;
};

}  // namespace zerk
