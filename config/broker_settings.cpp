#include "config/broker_settings.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

struct BrokerScheme {
  std::string_view typed;
  std::string_view meant;
  int usual_port;
};

constexpr std::array<BrokerScheme, 7> broker_schemes{{{"tcp", "tcp", 1883},
                                                      {"mqtt", "tcp", 1883},
                                                      {"ssl", "ssl", 8883},
                                                      {"tls", "ssl", 8883},
                                                      {"mqtts", "ssl", 8883},
                                                      {"ws", "ws", 80},
                                                      {"wss", "wss", 443}}};

bool is_made_of(std::string_view text, std::string_view besides_letters_and_digits) {
  return !text.empty() && std::ranges::all_of(text, [&](char each) {
    return std::isalnum(static_cast<unsigned char>(each)) != 0 ||
           besides_letters_and_digits.find(each) != std::string_view::npos;
  });
}

/// Paho reads these files only when it connects. Checking them now lets a fault name the line in the settings.
std::string pem_path(const Section& section, std::string_view key, std::string_view holds) {
  if (const auto content = section.file(key)) {
    if (content->find(fmt::format("{}-----", holds)) == std::string::npos) {
      section.fault(key, fmt::format("holds no {} in PEM form", lower(holds)));
    } else if (content->find("ENCRYPTED") != std::string::npos) {
      section.fault(key, "holds a key with a passphrase; remove that with: openssl pkey -in OLD -out NEW");
    }
    return *section.path(key);
  }
  return {};
}

void read_broker_tls(const Section& section, BrokerSettings& broker) {
  broker.ca_file = pem_path(section, "ca_file", "CERTIFICATE");
  broker.cert_file = pem_path(section, "cert_file", "CERTIFICATE");
  broker.key_file = pem_path(section, "key_file", "PRIVATE KEY");
  if (section.has("cert_file") != section.has("key_file")) {
    section.fault(section.has("key_file") ? "key_file" : "cert_file", "cert_file and key_file go together");
  }
  const auto address = parse_broker_url(broker.url);
  for (const auto* key : {"ca_file", "cert_file"}) {
    if (section.has(key) && address && !address->encrypted()) {
      section.fault(key, "would not be used, since the url is not encrypted: begin it with mqtts:// or wss://");
    }
  }
}

std::string read_broker_proxy(const Section& section) {
  const auto typed = section.secret("proxy");
  if (!typed) return {};
  constexpr std::string_view scheme = "http://";
  std::string_view proxy = trim(*typed);
  if (proxy.starts_with(scheme)) proxy.remove_prefix(scheme.size());
  if (proxy.ends_with('/')) proxy.remove_suffix(1);
  const auto address = proxy_address(proxy);
  if (!address || proxy.find('/') != std::string_view::npos || !proxy.ends_with(fmt::format(":{}", address->port))) {
    section.fault(section.has("proxy") ? "proxy" : "proxy_file",
                  "must be http://host:port or http://user:password@host:port, with %40 for an @ in the password");
  }
  return std::string(proxy);
}

BrokerSettings read_broker(const Section& section, std::string_view overriding_url) {
  BrokerSettings broker;
  if (const auto typed = section.text("url")) {
    const auto url = normalise_broker_url(*typed);
    if (!url) section.fault("url", url.error().message);
    broker.url = url.value_or("");
  }
  if (!overriding_url.empty()) broker.url = overriding_url;
  broker.client_id = section.text("client_id").value_or("");
  broker.username = section.text("username").value_or("");
  broker.password = section.secret("password").value_or("");
  if (!broker.password.empty() && broker.username.empty()) section.fault("username", "is needed with a password");
  if (const auto typed = section.texts("mqtt_version")) {
    const auto version = from_name<MqttVersion>(join(*typed, ","));
    if (!version) section.fault("mqtt_version", R"(must be "3.1.1" or "5")");
    broker.version = version.value_or(broker.version);
  }
  broker.may_ask_v5 = !section.has("mqtt_version");
  broker.retain = section.flag("retain").value_or(broker.retain);
  broker.max_qos = static_cast<int>(section.whole("max_qos", 0, 1).value_or(broker.max_qos));
  broker.proxy = read_broker_proxy(section);
  if (const auto keep_alive = section.duration("keep_alive", std::chrono::seconds(1), std::chrono::hours(18))) {
    broker.keep_alive = std::chrono::ceil<std::chrono::seconds>(*keep_alive);
  }
  read_broker_tls(section, broker);
  return broker;
}

}  // namespace

std::vector<BrokerSettings> read_brokers(const Section& top, std::string_view main_url) {
  std::vector<BrokerSettings> brokers;
  if (auto first = read_broker(top.table("broker"), main_url); !first.url.empty()) brokers.push_back(std::move(first));
  for (const auto& section : top.tables("extra_broker")) {
    auto broker = read_broker(section, {});
    broker.name = section.text("name").value_or("");
    if (!section.has("url")) section.fault("url", "is needed");
    if (!is_made_of(broker.name, "-_.")) {
      section.fault("name", "is needed, in letters, digits, - and _, so that a source can name this broker");
    } else if (broker.name == main_broker || std::ranges::count(brokers, broker.name, &BrokerSettings::name) > 0) {
      section.fault("name", fmt::format("{} is already the name of another broker", quote(broker.name)));
    } else if (!broker.url.empty()) {
      brokers.push_back(std::move(broker));
    }
  }
  return brokers;
}

Result<BrokerAddress> parse_broker_url(std::string_view text) {
  text = trim(text);
  if (text.find_first_of("@?") != std::string_view::npos) {
    return refuse("a broker's URL cannot hold credentials or a query: use the settings username and password_file");
  }
  const auto* scheme = broker_schemes.begin();
  if (const auto end = text.find("://"); end != std::string_view::npos) {
    scheme = std::ranges::find(broker_schemes, lower(text.substr(0, end)), &BrokerScheme::typed);
    if (scheme == broker_schemes.end()) {
      return refuse("a broker's URL begins with mqtt://, mqtts://, tcp://, ssl://, ws:// or wss://");
    }
    text.remove_prefix(end + 3);
  }
  BrokerAddress address{.scheme = std::string(scheme->meant), .port = scheme->usual_port};

  const auto path = text.substr(std::min(text.find('/'), text.size()));
  text.remove_suffix(path.size());
  if (address.is_websocket()) address.path = path;
  if (path.size() > 1 && !is_made_of(address.path, "/-_.~%")) {
    return refuse("only a ws:// or wss:// URL has a path, and that in letters, digits and / - _ . ~ %");
  }

  const bool bracketed = text.starts_with('[') && text.find(']') != std::string_view::npos;
  const auto host = bracketed ? text.substr(1, text.find(']') - 1) : text.substr(0, text.find(':'));
  if (!is_made_of(host, bracketed ? ":." : "-_.")) {
    return refuse("a broker's URL needs a host name or address, as in mqtt://broker.example:1883 or mqtt://[::1]");
  }
  address.host = host;
  text.remove_prefix(host.size() + (bracketed ? 2 : 0));
  if (text.empty()) return address;

  const auto [end, error] = std::from_chars(text.begin() + 1, text.end(), address.port);
  if (text[0] != ':' || error != std::errc() || end != text.end() || address.port < 1 || address.port > 65535) {
    return refuse("the port in a broker's URL is a number from 1 to 65535");
  }
  return address;
}

Result<std::string> normalise_broker_url(std::string_view text) {
  const auto address = parse_broker_url(text);
  if (!address) return pass_on(address);
  const bool ipv6 = address->host.find(':') != std::string::npos;
  return fmt::format("{}://{}:{}{}", address->scheme, ipv6 ? "[" + address->host + "]" : address->host, address->port,
                     address->path);
}

Result<BrokerAddress> proxy_address(std::string_view proxy) {
  const auto at = proxy.find('@');
  return parse_broker_url(at == std::string_view::npos ? proxy : proxy.substr(at + 1));
}

}  // namespace zerk
