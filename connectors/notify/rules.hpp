#pragma once
// Who is told what, and when. Time is an argument.

#include <optional>
#include <span>

#include "config/notify_settings.hpp"
#include "scheduler/core/zone.hpp"
#include "scheduler/orders/notice.hpp"

namespace zerk {

/// What a receiver's notice of an order should now be, given what it was; nothing where the order is not its concern.
/// A notice that was sent waits again only when the news is worse, so a due date that wavers causes no flood.
std::optional<Notice> revise_notice(const NotifyRules& rules, const Order& order, const std::optional<Notice>& before,
                                    Time now);

/// The first digest later than `after`.
Time next_digest(const NotifyRules& rules, const Zone& zone, Time after);

struct Dispatch {
  Time at;
  bool digest = false;  ///< Otherwise it takes only the immediate notices.
};

/// When the next message goes, given the notices that wait. `at` may have passed.
std::optional<Dispatch> next_dispatch(const NotifyRules& rules, const Zone& zone, std::span<const Notice> waiting,
                                      const DeliveryRecord& record, Time now);

/// The wait after so many failures in a row. `jitter` is from 0 to 1.
Duration retry_delay(std::int64_t failures, double jitter);

}  // namespace zerk
