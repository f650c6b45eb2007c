#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "config/section.hpp"
#include "scheduler/core/result.hpp"

namespace zerk {

struct ListenAddress {
  std::string host = "127.0.0.1";  ///< An IPv6 address has no brackets here.
  std::uint16_t port = 8470;       ///< 0 picks a free one.

  bool operator==(const ListenAddress&) const = default;
};

/// HOST:PORT, as in `--http` and `listen`.
Result<ListenAddress> parse_listen_address(std::string_view text);
std::string host_and_port(const ListenAddress& address);

/// The host of "name", "name:8470" or "[::1]:8470", in lower case and without brackets.
std::string host_of(std::string_view authority);
bool is_ip_address(std::string_view host);
/// Whether a name or address can only mean this machine.
bool is_loopback(std::string_view host);

struct HttpLimits {
  std::size_t header_bytes = 16 << 10;
  std::size_t body_bytes = 1 << 20;
  std::size_t import_bytes = 64 << 20;  ///< For paths that begin /api/v1/import.
  std::size_t connections = 512;
  std::size_t connections_per_peer = 64;  ///< Not applied to loopback or a proxy, which carry many users.
  Duration idle = std::chrono::seconds(30);
  /// For a TLS handshake, for a whole header, and for any pause in a body or a response.
  Duration patience = std::chrono::seconds(10);
  std::size_t slowest_bytes_per_s = 4096;
};

struct HttpSettings {
  ListenAddress listen;
  /// PEM files: both or neither.
  std::optional<std::filesystem::path> certificate;
  std::optional<std::filesystem::path> key;
  bool behind_proxy = false;
  /// Names that a browser may use for this server, in lower case. It includes the host of `public_url`.
  std::vector<std::string> hosts;
  /// Where people reach the app, without a final slash; empty where it is not set.
  std::string public_url;
  HttpLimits limits;
};

/// Reads [http].
HttpSettings read_http(const Section& top);

/// What to tell the user if other machines would log in over plain HTTP.
std::optional<std::string> plain_http_warning(const HttpSettings& settings);

/// Such as http://127.0.0.1:8470, given the port that was really bound.
std::string listening_url(const HttpSettings& settings, std::uint16_t port);

}  // namespace zerk
