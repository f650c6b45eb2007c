#pragma once

#include <span>

#include "scheduler/orders/order.hpp"

namespace zerk {

/// Work that is due before this hour cannot be done in time on that day.
inline constexpr Duration work_begins = std::chrono::hours(6);

/// Released work that has no order yet. The review raises it, with this day and assignee.
struct Booking {
  SubjectId subject = 0;
  TaskKey task;
  Day day;
  /// When the order is raised at the latest. Work that is done after this uses the booking up.
  Time opens;
  /// It lapses where the task turns out not to be due until well after this.
  Time due_by;
  std::string assignee;
  std::string by;
  std::string work_order;

  /// A planner wants the order at once. Any other booking is for a repeat, and opens when its day begins.
  bool is_for_now() const { return opens == earliest; }
};

/// Of a task's bookings, soonest first, the one for work that is due then: the last whose working day begins in time,
/// or else the first. One is passed over if the work has been done since it opened, or if it is far too early. Null
/// where none is left.
const Booking* booking_for(std::span<const Booking> bookings, Time since, Time due, double cycle_h);

}  // namespace zerk
