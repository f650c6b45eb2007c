#pragma once
// Raises and ends the needs that the schedule does not know of. The next review brings their orders into line.

#include "daemon/state/act.hpp"
#include "daemon/state/unit_of_work.hpp"
#include "scheduler/orders/need.hpp"

namespace zerk {

/// The sump or store that shares work of this kind; 0 for none.
EntityId scope_of(const TrackedPoint& point, TaskKind task);
/// The open order for a task, whichever member of a sump or a store it was raised on.
std::optional<Order> open_order_for(const ReadTx& tx, SubjectId id, TaskKey task, Time now);

/// Returns the subject to review. A store's needs all lie with one of its lots, which may be another.
SubjectId raise_need(WriteTx& tx, Need need);
/// Ends the needs that the work meets. `completed` is its order, if it had one.
void meet_needs(WriteTx& tx, SubjectId subject, const Service& service, const Order* completed);
/// Withdraws the needs that came from the work, and brings back those that it met.
void take_back_needs(WriteTx& tx, const Service& service);

}  // namespace zerk
