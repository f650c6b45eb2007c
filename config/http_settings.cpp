#include "config/http_settings.hpp"

#include <arpa/inet.h>

#include <algorithm>
#include <charconv>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

bool is_host(std::string_view host) {
  const auto in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '.' || c == '_'; };
  return is_ip_address(std::string(host)) || (!host.empty() && std::ranges::all_of(host, in_name));
}

void read_public_url(const Section& http, HttpSettings& settings) {
  auto url = http.text("public_url");
  if (!url) return;
  if (url->ends_with('/')) url->pop_back();
  const bool web = url->starts_with("http://") || url->starts_with("https://");
  const std::string authority = web ? url->substr(url->find("//") + 2) : "";
  const std::string host = host_of(authority);
  const bool has_port = authority.find(':') != std::string::npos && !authority.ends_with(']');
  if (!is_host(host) || (has_port && !parse_listen_address(authority))) {
    http.fault("public_url", R"(must be a scheme and a host with no path, such as "https://zerk.example.com")");
    return;
  }
  settings.public_url = lower(*url);
  settings.hosts.push_back(host);
}

}  // namespace

Result<ListenAddress> parse_listen_address(std::string_view text) {
  const auto colon = text.rfind(':');
  const auto written = text.substr(0, colon);
  const std::string host = host_of(written);
  const bool bracketed = written.starts_with('[') && written.ends_with(']');
  if (colon == std::string_view::npos || !is_host(host) || (!bracketed && host != lower(written))) {
    return refuse("{} is not HOST:PORT, such as 127.0.0.1:8470, 0.0.0.0:8470 or [::1]:8470", quote(text));
  }
  const auto digits = text.substr(colon + 1);
  std::uint16_t port = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), port);
  if (error != std::errc() || end != digits.end()) {
    return refuse("the port in {} must be a number from 0 to 65535", quote(text));
  }
  return ListenAddress{host, port};
}

std::string host_and_port(const ListenAddress& address) {
  if (address.host.find(':') != std::string::npos) return fmt::format("[{}]:{}", address.host, address.port);
  return fmt::format("{}:{}", address.host, address.port);
}

std::string host_of(std::string_view authority) {
  if (authority.starts_with('[')) return lower(authority.substr(1, authority.find(']') - 1));
  return lower(authority.substr(0, authority.find(':')));
}

bool is_ip_address(std::string_view host) {
  const std::string text(host);
  in6_addr parsed{};
  return inet_pton(AF_INET, text.c_str(), &parsed) == 1 || inet_pton(AF_INET6, text.c_str(), &parsed) == 1;
}

bool is_loopback(std::string_view host) {
  if (host == "localhost") return true;
  in6_addr parsed{};
  if (inet_pton(AF_INET6, std::string(host).c_str(), &parsed) == 1) return IN6_IS_ADDR_LOOPBACK(&parsed);
  return host.starts_with("127.") && is_ip_address(host);
}

HttpSettings read_http(const Section& top) {
  const Section http = top.table("http");
  HttpSettings settings;
  if (const auto text = http.text("listen")) {
    const auto address = parse_listen_address(*text);
    if (!address) http.fault("listen", address.error().message);
    settings.listen = address.value_or(settings.listen);
  }
  if (http.file("certificate")) settings.certificate = http.path("certificate");
  // The key file is not opened here. It may be readable by root alone, and only `serve` needs it.
  settings.key = http.path("key");
  if (http.has("certificate") != http.has("key")) {
    http.fault(http.has("key") ? "key" : "certificate", "HTTPS needs both certificate and key");
  }
  settings.behind_proxy = http.flag("behind_proxy").value_or(false);
  for (const auto& name : http.texts("hosts").value_or(std::vector<std::string>())) {
    if (!is_host(name)) http.fault("hosts", quote(name) + " is not a host name; leave out any scheme and port");
    settings.hosts.push_back(lower(name));
  }
  read_public_url(http, settings);
  if (const auto megabytes = http.whole("max_import_mb", 1, 1024)) settings.limits.import_bytes = *megabytes << 20;
  return settings;
}

std::optional<std::string> plain_http_warning(const HttpSettings& settings) {
  const auto warning = [](const std::string& address, std::string_view remedy) {
    return fmt::format(
        "{} is plain HTTP, so passwords cross the network unencrypted and phones cannot open the app offline. {}",
        address, remedy);
  };
  if (settings.behind_proxy) {
    constexpr std::string_view plain = "http://";
    const std::string& url = settings.public_url;
    if (!url.starts_with(plain) || is_loopback(host_of(url.substr(plain.size())))) return std::nullopt;
    return warning(url, "Give the proxy a certificate, and begin public_url with https://");
  }
  if (settings.certificate || is_loopback(settings.listen.host)) return std::nullopt;
  return warning(host_and_port(settings.listen), "Set certificate and key, or behind_proxy, under [http]");
}

std::string listening_url(const HttpSettings& settings, std::uint16_t port) {
  return fmt::format("{}://{}", settings.certificate ? "https" : "http", host_and_port({settings.listen.host, port}));
}

}  // namespace zerk
