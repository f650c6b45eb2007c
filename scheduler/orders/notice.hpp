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
  bool sent = false;
  bool failed = false;  ///< It waits, and the last attempt to send it failed.

  bool operator==(const Notice&) const = default;
};

/// How sending to one receiver has gone.
struct DeliveryRecord {
  std::optional<Time> last_sent;
  std::int64_t failures = 0;  ///< In a row.
  std::optional<Time> retry_at;
  std::string last_error;
};

}  // namespace zerk
