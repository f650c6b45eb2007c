#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "config/section.hpp"
#include "scheduler/core/result.hpp"

namespace zerk {

enum class MqttVersion : std::uint8_t { v3_1_1, v5 };
constexpr auto names_of(MqttVersion) { return words("3.1.1", "5"); }

inline constexpr std::string_view main_broker = "main";

struct BrokerSettings {
  std::string name{main_broker};
  std::string url;        ///< As normalise_broker_url gives it.
  std::string client_id;  ///< Empty unless the user chose one.
  std::string username;
  std::string password;
  MqttVersion version = MqttVersion::v3_1_1;
  std::string ca_file;  ///< The system's authorities are trusted when it is empty.
  std::string cert_file;
  std::string key_file;
  std::chrono::seconds keep_alive{30};
  /// The user chose no version, so zerk may change to MQTT 5 to learn what the broker's access list denies.
  bool may_ask_v5 = false;
  /// For a broker that has no retained messages, or no QoS 1, and cannot say so under MQTT 3.1.1.
  bool retain = true;
  int max_qos = 1;
  /// An HTTP proxy, as [user:password@]host:port. Empty for a direct connection.
  std::string proxy;
};

/// `[broker]`, if it has a url, then each `[[extra_broker]]`. A `main_url`, from the command line and already
/// normalised, takes the place of the url in `[broker]`, whose other settings still hold.
std::vector<BrokerSettings> read_brokers(const Section& top, std::string_view main_url = {});

struct BrokerAddress {
  std::string scheme;  ///< tcp, ssl, ws or wss.
  std::string host;    ///< An IPv6 address has no brackets here.
  int port = 0;
  std::string path;  ///< For WebSockets.

  bool encrypted() const { return scheme == "ssl" || scheme == "wss"; }
  bool is_websocket() const { return scheme.starts_with("ws"); }
};

/// Takes tcp://, mqtt://, ssl://, mqtts://, ws://, wss://, host:port and host. A URL with credentials is refused,
/// and no message quotes the text, so a password cannot reach a log this way.
Result<BrokerAddress> parse_broker_url(std::string_view text);
/// The same address as scheme://host:port[/path].
Result<std::string> normalise_broker_url(std::string_view text);
/// Where a proxy listens, without its credentials.
Result<BrokerAddress> proxy_address(std::string_view proxy);

}  // namespace zerk
