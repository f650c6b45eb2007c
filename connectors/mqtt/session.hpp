#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace zerk {

struct Publication {
  std::string topic;
  std::string payload;
  int qos = 1;
  bool retained = true;
};

/// How a client tells others whether it is there.
struct Presence {
  std::optional<Publication> will;
  std::optional<Publication> birth;  ///< Published once subscribed.
};

struct MqttSession {
  std::string client_id;
  /// The broker queues messages for a persistent session while the client is away.
  bool persistent = true;
  std::vector<std::string> filters;
  /// Filters that an earlier run may have left in a persistent session. Those also in `filters` are kept.
  std::vector<std::string> stale_filters;
  /// Called before each connect. May be empty.
  std::function<Presence()> presence;
  /// Whether a received message claims that this client is offline. If so, the birth is published again. May be empty.
  std::function<bool(std::string_view topic, std::string_view payload)> denies_presence;
  /// Topics that the client publishes, and listens for only to check the access list. # is the only wildcard allowed.
  std::vector<std::string> own_filters;
  /// A message that changes nothing, on a topic within `filters`. It tests whether the client may read.
  std::optional<Publication> probe;
};

}  // namespace zerk
