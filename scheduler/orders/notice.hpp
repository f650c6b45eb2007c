#pragma once

#include <optional>
#include <string>

#include "scheduler/orders/order.hpp"

namespace zerk {

/// From mild to grave.
enum class News : std::uint8_t { raised, overdue, escalated };
constexpr auto names_of(News) { return words("raised", "overdue", "escalated"); }

/// The latest that one receiver has been told of an open order, or is waiting to be told.
struct Notice {
  OrderId order = 0;
  News news = News::raised;
  bool immediate = false;
  Time queued;
  bool sent = false;    ///< It waits no longer. With `failed`, it was refused for good.
  bool failed = false;  ///< The last attempt to send it failed.

  bool operator==(const Notice&) const = default;
};

/// What a web server has asked of zerk: to wait until a time that it named, or to send no more.
enum class Hold : std::uint8_t { none, wait, gone };
constexpr auto names_of(Hold) { return words("none", "wait", "gone"); }

/// How sending to one receiver has gone.
struct DeliveryRecord {
  std::optional<Time> last_sent;
  std::int64_t failures = 0;  ///< In a row.
  std::optional<Time> retry_at;
  std::string last_error;
  Hold hold = Hold::none;
  std::string held_url;  ///< A fingerprint of the URL that asked for the hold. The URL itself may be a secret.
};

}  // namespace zerk
