#pragma once
// What people do with an order, short of completing it. Each leaves a line in the audit trail.

#include "daemon/state/act.hpp"
#include "daemon/state/unit_of_work.hpp"

namespace zerk {

Result<Order> find_order(const ReadTx& tx, OrderId id);
/// An empty name takes the assignment away.
Result<Order> assign_order(WriteTx& tx, OrderId id, const std::string& assignee, const Act& act);
Result<Order> start_order(WriteTx& tx, OrderId id, const Act& act);
Result<Order> defer_order(WriteTx& tx, OrderId id, Time until, const std::string& reason, const Act& act);
/// Either only puts the work off. A scheduled job comes back later after a skip than after a cancellation.
Result<Order> skip_order(WriteTx& tx, OrderId id, const std::string& reason, const Act& act);
Result<Order> cancel_order(WriteTx& tx, OrderId id, const std::string& reason, const Act& act);

/// Raises an inspection, or adds to the open one. Harmless when repeated with the same `at` and note.
Result<Order> report_problem(WriteTx& tx, SubjectId id, const std::string& note, bool urgent, std::optional<Time> at,
                             const Act& act);

/// After a change to the subject's orders or services: reviews it, and the points whose orders name it as their spare.
void review_after_act(WriteTx& tx, SubjectId id, Change change, Time now);

}  // namespace zerk
