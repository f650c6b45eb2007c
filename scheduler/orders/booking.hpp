#pragma once

#include "scheduler/orders/order.hpp"

namespace zerk {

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
};

}  // namespace zerk
