#pragma once
// Orders that an alarm, a report or a failed sample calls for.

#include "daemon/state/act.hpp"
#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// The open order for a task, whichever member of a sump or a store it was raised on.
std::optional<Order> open_order_for(const ReadTx& tx, SubjectId id, TaskKey task, Time now);

struct Need {
  TaskKey task;
  Cause cause = Cause::condition;
  Priority priority = Priority::normal;
  std::string reason;
};

/// Where an order is open for the task already, the reason is added to that one instead.
Order raise_or_add(WriteTx& tx, SubjectId id, const Need& need, const Act& act);
/// Makes an order answer one more need. The caller stores it.
void add_need(Order& order, const Need& need, Time due);

}  // namespace zerk
