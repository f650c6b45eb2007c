#pragma once

#include <bitset>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "config/section.hpp"
#include "scheduler/orders/order.hpp"

namespace zerk {

enum class MailSecurity : std::uint8_t { starttls, tls, none };
constexpr auto names_of(MailSecurity) { return words("starttls", "tls", "none"); }

struct MailServer {
  std::string host;
  std::uint16_t port = 587;
  MailSecurity security = MailSecurity::starttls;
  std::string username;
  std::string password;
  std::string from;
  std::string helo_name;  ///< What zerk calls itself in EHLO. Empty for the machine's full name.
  std::optional<std::filesystem::path> ca_file;
};

/// Which orders a receiver is told about, and when.
struct NotifyRules {
  std::vector<std::string> crews;  ///< Empty for all.
  std::vector<Priority> priorities{Priority::urgent, Priority::high, Priority::normal, Priority::low};
  /// Orders of these priorities are sent at once. The rest wait for the digest.
  std::vector<Priority> immediate{Priority::urgent};
  Duration digest_at = std::chrono::hours(7);  ///< On the site's wall clock.
  std::bitset<7> digest_days = 0b1111111;      ///< Bit 0 is Sunday.
  /// If set, the receiver is told only about work that has been overdue this long.
  std::optional<Duration> escalate_after;
  /// An immediate message waits until no notice has arrived for this long, so that a burst makes one message.
  Duration gather = std::chrono::seconds(5);
  Duration min_gap = std::chrono::minutes(1);
};

enum class ReceiverKind : std::uint8_t { mail, webhook, ntfy, slack, teams, mqtt };
constexpr auto names_of(ReceiverKind) { return words("mail", "webhook", "ntfy", "slack", "teams", "mqtt"); }

struct Receiver {
  std::string name;  ///< The key under which its sent notices are stored.
  ReceiverKind kind = ReceiverKind::mail;
  NotifyRules rules;
  Duration timeout = std::chrono::seconds(30);

  MailServer mail;
  std::vector<std::string> to;

  std::string url;  ///< Often a secret itself.
  std::string secret;
  std::string token;
  std::optional<std::filesystem::path> ca_file;

  std::string topic;
};

/// Reads [mail] and each [[notify]].
std::vector<Receiver> read_receivers(const Section& top, bool has_broker);

}  // namespace zerk
