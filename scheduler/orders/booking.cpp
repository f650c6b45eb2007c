#include "scheduler/orders/booking.hpp"

namespace zerk {

const Booking* booking_for(std::span<const Booking> bookings, Time since, Time due, double cycle_h) {
  constexpr double most_early_share = 0.3;
  const Booking* chosen = nullptr;
  for (const Booking& each : bookings) {
    if (since > each.opens || due - each.due_by > from_hours(cycle_h * most_early_share)) continue;
    if (chosen == nullptr || each.opens + work_begins <= due) chosen = &each;
  }
  return chosen;
}

}  // namespace zerk
