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
  std::optional<std::filesystem::path> ca_file;
};

/// What a receiver hears of, and when.
struct NotifyRules {
  std::vector<std::string> crews;  ///< Empty for all.
  std::vector<Priority> priorities{Priority::urgent, Priority::high, Priority::normal, Priority::low};
  /// Those that go at once. The rest wait for the digest.
  std::vector<Priority> immediate{Priority::urgent};
  Duration digest_at = std::chrono::hours(7);  ///< On the site's wall clock.
  std::bitset<7> digest_days = 0b1111111;      ///< Bit 0 is Sunday.
  /// Where set, the receiver hears of nothing but work that has been overdue this long.
  std::optional<Duration> escalate_after;
  /// A message that goes at once first waits for this long a lull, so that a burst makes one message.
  Duration gather = std::chrono::seconds(5);
  Duration min_gap = std::chrono::minutes(1);
};

enum class ReceiverKind : std::uint8_t { mail, webhook, ntfy, slack, teams, mqtt };
constexpr auto names_of(ReceiverKind) { return words("mail", "webhook", "ntfy", "slack", "teams", "mqtt"); }

struct Receiver {
  std::string name;  ///< What it has been told is kept under this.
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
