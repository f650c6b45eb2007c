#include "config/notify_settings.hpp"

#include <algorithm>
#include <cctype>

#include "config/http_settings.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::size_t shortest_signing_secret = 16;

bool is_one_word(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](unsigned char c) { return c > ' ' && c < 0x7F; });
}

bool is_mail_address(std::string_view text) {
  return is_one_word(text) && std::ranges::count(text, '@') == 1 && !text.starts_with('@') && !text.ends_with('@') &&
         text.find_first_of("<>(),;:\"\\") == std::string_view::npos;
}

/// A host name, or an address in brackets (RFC 5321, 4.1.3).
bool is_helo_name(std::string_view text) {
  if (text.starts_with('[') && text.ends_with(']')) {
    const std::string inside = lower(text.substr(1, text.size() - 2));
    const bool tagged = inside.starts_with("ipv6:");
    const std::string address = inside.substr(tagged ? 5 : 0);
    return is_ip_address(address) && tagged == (address.find(':') != std::string::npos);
  }
  const auto is_label = [](std::string_view label) {
    return !label.empty() &&
           std::ranges::all_of(label, [](unsigned char c) { return std::isalnum(c) != 0 || c == '-'; });
  };
  return text.size() <= 255 && !is_ip_address(text) && std::ranges::all_of(split(text, '.'), is_label);
}

/// Records a fault unless the key is present and `good` is true. The fault does not quote the value, which may be
/// secret.
void demand(const Section& section, std::string_view key, bool good, std::string_view what) {
  if (!good) section.fault(key, fmt::format("must be {}", what));
}

/// The index in `names` of each word that the key lists.
std::optional<std::vector<std::size_t>> listed_places(const Section& section, std::string_view key,
                                                      std::span<const std::string_view> names) {
  const auto given = section.texts(key);
  if (!given) return std::nullopt;
  std::vector<std::size_t> places;
  for (const auto& word : *given) {
    const auto found = std::ranges::find(names, lower(word));
    if (found == names.end()) {
      section.fault(key, fmt::format("{} is not one of {}", quote(word), join(names, ", ")));
      return std::nullopt;
    }
    places.push_back(found - names.begin());
  }
  return places;
}

void read_priorities(const Section& section, std::string_view key, std::vector<Priority>& priorities) {
  const auto places = listed_places(section, key, all_names<Priority>);
  if (!places) return;
  priorities.clear();
  for (const auto place : *places) priorities.push_back(static_cast<Priority>(place));
}

std::optional<Duration> parse_time_of_day(std::string_view text) {
  const auto parts = split(text, ':');
  if (parts.size() != 2 || parts[1].size() != 2 || text.find_first_not_of("0123456789:") != std::string_view::npos) {
    return std::nullopt;
  }
  const double hour = parse_number(parts[0]).value_or(24);
  const double minute = parse_number(parts[1]).value_or(60);
  return hour < 24 && minute < 60 ? std::optional(from_hours(hour + minute / 60)) : std::nullopt;
}

NotifyRules read_notify_rules(const Section& section) {
  NotifyRules rules;
  rules.crews = section.texts("crews").value_or(rules.crews);
  read_priorities(section, "priorities", rules.priorities);
  demand(section, "priorities", !rules.priorities.empty(), "at least one priority");
  read_priorities(section, "immediate", rules.immediate);
  if (const auto text = section.text("digest_at")) {
    const auto time = parse_time_of_day(*text);
    demand(section, "digest_at", time.has_value(), R"(a time of day such as "07:00")");
    rules.digest_at = time.value_or(rules.digest_at);
  }
  if (const auto days = listed_places(section, "digest_days", words("sun", "mon", "tue", "wed", "thu", "fri", "sat"))) {
    demand(section, "digest_days", !days->empty(), "at least one day");
    rules.digest_days.reset();
    for (const auto day : *days) rules.digest_days.set(day);
  }
  rules.escalate_after = section.duration("escalate_after", Duration(0), 365 * one_day);
  rules.gather = section.duration("gather", Duration(0), std::chrono::hours(1)).value_or(rules.gather);
  rules.min_gap = section.duration("min_gap", Duration(0), one_day).value_or(rules.min_gap);
  return rules;
}

MailServer read_mail_server(const Section& mail, bool present) {
  MailServer server;
  server.host = lower(mail.text("host").value_or(""));
  server.security = mail.choice<MailSecurity>("security").value_or(server.security);
  constexpr std::array usual_ports{587, 465, 25};
  server.port = mail.whole("port", 1, 65535).value_or(usual_ports[static_cast<std::size_t>(server.security)]);
  server.username = mail.text("username").value_or("");
  server.password = mail.secret("password").value_or("");
  server.from = mail.text("from").value_or("");
  server.helo_name = mail.text("helo_name").value_or("");
  demand(mail, "helo_name", server.helo_name.empty() || is_helo_name(server.helo_name),
         R"(a host name such as "zerk.example.com", or an address such as "[192.0.2.7]")");
  if (mail.file("ca_file")) server.ca_file = mail.path("ca_file");
  if (!present) return server;
  demand(mail, "host", parse_listen_address(host_and_port({server.host, server.port})).has_value(),
         "the mail server's name or address, with no port");
  demand(mail, "from", is_mail_address(server.from), R"(an address such as "zerk@example.com")");
  if (server.username.empty() != server.password.empty()) {
    mail.fault(server.username.empty() ? "username" : "password", "a login needs both username and password");
  } else if (!server.password.empty() && server.security == MailSecurity::none && !is_loopback(server.host)) {
    mail.fault("security", R"("none" would send the password in the clear; use "starttls" or "tls")");
  }
  return server;
}

void read_webhook(const Section& section, Receiver& receiver) {
  receiver.url = section.secret("url").value_or("");
  const bool web = receiver.url.starts_with("http://") || receiver.url.starts_with("https://");
  demand(section, "url", web && is_one_word(receiver.url),
         "an address that begins http:// or https://, with no spaces");
  if (section.file("ca_file")) receiver.ca_file = section.path("ca_file");
  if (receiver.kind == ReceiverKind::webhook) {
    receiver.secret = section.secret("secret").value_or("");
    demand(section, "secret", receiver.secret.size() >= shortest_signing_secret,
           fmt::format("the key that signs each message, of at least {} characters", shortest_signing_secret));
  }
  if (receiver.kind == ReceiverKind::webhook || receiver.kind == ReceiverKind::ntfy) {
    receiver.token = section.secret("token").value_or("");
    demand(section, "token", receiver.token.empty() || is_one_word(receiver.token), "ASCII with no spaces");
  }
}

void read_destination(const Section& section, Receiver& receiver) {
  if (receiver.kind == ReceiverKind::mail) {
    for (const auto& address : section.texts("to").value_or(std::vector<std::string>())) {
      if (std::ranges::count(receiver.to, address) == 0) receiver.to.push_back(address);
    }
    demand(section, "to", !receiver.to.empty() && std::ranges::all_of(receiver.to, is_mail_address),
           R"(one or more plain addresses, such as ["lube@example.com"])");
  } else if (receiver.kind == ReceiverKind::mqtt) {
    receiver.topic = section.text("topic").value_or("");
    const bool plain = printable(receiver.topic, 1000) == receiver.topic;
    demand(section, "topic",
           plain && !receiver.topic.empty() && receiver.topic.find_first_of("+#") == std::string::npos,
           "the whole topic to publish on, with no + or #");
  } else {
    read_webhook(section, receiver);
  }
}

}  // namespace

std::vector<Receiver> read_receivers(const Section& top, bool has_broker) {
  const MailServer mail = read_mail_server(top.table("mail"), top.has("mail"));
  std::vector<Receiver> receivers;
  for (const auto& section : top.tables("notify")) {
    Receiver receiver{.name = section.text("name").value_or(""), .rules = read_notify_rules(section)};
    demand(section, "name",
           !receiver.name.empty() && std::ranges::count(receivers, receiver.name, &Receiver::name) == 0,
           "given, and differ from the other receivers'");
    receiver.timeout = section.duration("timeout", Duration(100), std::chrono::minutes(10)).value_or(receiver.timeout);
    const auto kind = section.choice<ReceiverKind>("kind");
    demand(section, "kind", section.has("kind"), "given: " + join(all_names<ReceiverKind>, ", "));
    if (!kind) continue;
    receiver.kind = *kind;
    read_destination(section, receiver);
    if (kind == ReceiverKind::mail) {
      if (!top.has("mail")) section.fault("kind", "mail needs a [mail] table that names the server");
      receiver.mail = mail;
    }
    if (kind == ReceiverKind::mqtt && !has_broker) section.fault("kind", "mqtt needs a url in [broker], or --broker");
    receivers.push_back(std::move(receiver));
  }
  return receivers;
}

}  // namespace zerk
