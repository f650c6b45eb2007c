#include "connectors/notify/helo_name.hpp"

#include <netdb.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <memory>

#include "config/http_settings.hpp"

namespace zerk {
namespace {

using FoundAddresses = std::unique_ptr<addrinfo, decltype(&freeaddrinfo)>;

/// Null if the name is not known.
FoundAddresses look_up_host(const std::string& host, const char* port, int flags) {
  const addrinfo wanted{.ai_flags = flags, .ai_socktype = SOCK_DGRAM};
  addrinfo* found = nullptr;
  return {getaddrinfo(host.c_str(), port, &wanted, &found) == 0 ? found : nullptr, freeaddrinfo};
}

bool is_full_name(std::string_view name) {
  return name.find('.') != std::string_view::npos && !name.starts_with("localhost.") && !is_ip_address(name);
}

/// Connecting a datagram socket sends nothing, but makes the system choose the address that it would send from.
std::optional<std::string> own_address_towards(const addrinfo& peer) {
  const int probe = socket(peer.ai_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
  if (probe < 0) return std::nullopt;
  sockaddr_storage storage{};
  auto* own = reinterpret_cast<sockaddr*>(&storage);
  socklen_t size = sizeof storage;
  std::array<char, NI_MAXHOST> text{};
  const bool known = connect(probe, peer.ai_addr, peer.ai_addrlen) == 0 && getsockname(probe, own, &size) == 0 &&
                     getnameinfo(own, size, text.data(), text.size(), nullptr, 0, NI_NUMERICHOST) == 0;
  close(probe);
  if (!known) return std::nullopt;
  const std::string_view address = text.data();
  return fmt::format("[{}{}]", peer.ai_family == AF_INET6 ? "IPv6:" : "", address.substr(0, address.find('%')));
}

}  // namespace

std::string this_host_name() {
  std::array<char, NI_MAXHOST> name{};
  return gethostname(name.data(), name.size() - 1) == 0 ? name.data() : "localhost";
}

std::string helo_name(const MailServer& server, const std::string& host_name) {
  if (!server.helo_name.empty()) return server.helo_name;
  if (is_full_name(host_name)) return host_name;
  const auto self = look_up_host(host_name, nullptr, AI_CANONNAME);
  if (self && self->ai_canonname != nullptr && is_full_name(self->ai_canonname)) return self->ai_canonname;
  const auto peers = look_up_host(server.host, std::to_string(server.port).c_str(), AI_NUMERICSERV);
  for (const addrinfo* peer = peers.get(); peer != nullptr; peer = peer->ai_next) {
    if (const auto address = own_address_towards(*peer)) return *address;
  }
  return host_name;
}

}  // namespace zerk
