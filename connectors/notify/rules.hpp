#pragma once
// Decides which receiver is told about which order, and when. Nothing here reads the clock.

#include <optional>
#include <span>

#include "config/notify_settings.hpp"
#include "scheduler/core/zone.hpp"
#include "scheduler/orders/notice.hpp"

namespace zerk {

/// Updates a receiver's notice about an order. Returns nothing if the order does not concern the receiver. A notice
/// that was sent is queued again only for worse news, so a due date that moves back and forth sends no more messages.
std::optional<Notice> revise_notice(const NotifyRules& rules, const Order& order, const std::optional<Notice>& before,
                                    Time now);

/// The first digest later than `after`.
Time next_digest(const NotifyRules& rules, const Zone& zone, Time after);

/// The most that zerk waits when a web server asks it to.
inline constexpr Duration longest_retry_after = one_day;

/// The time before which a failed message is not tried again. It may have passed.
Time earliest_retry(const DeliveryRecord& record, Time now);

struct Dispatch {
  Time at;
  bool digest = false;  ///< If false, only the immediate notices are sent.
};

/// When the next message goes, given the notices that wait. `at` may have passed. Nothing goes to a URL that is gone.
std::optional<Dispatch> next_dispatch(const NotifyRules& rules, const Zone& zone, std::span<const Notice> waiting,
                                      const DeliveryRecord& record, Time now);

/// The wait after so many failures in a row. `jitter` is from 0 to 1.
Duration retry_delay(std::int64_t failures, double jitter);

}  // namespace zerk
