#pragma once
// What people do with an order, short of completing it. Each leaves a line in the audit trail.

#include "daemon/plant/plant.hpp"

namespace zerk {

/// Who acts, and when.
struct Act {
  std::string by;
  Time now;
};

/// Names and notes are kept for ever and sent to others, so each must be text of a sane length.
Result<void> check_texts(std::initializer_list<std::string_view> texts);

Result<Order> find_order(Plant& plant, OrderId id);
/// An empty name takes the assignment away.
Result<Order> assign_order(Plant& plant, OrderId id, const std::string& assignee, const Act& act);
Result<Order> start_order(Plant& plant, OrderId id, const Act& act);
Result<Order> defer_order(Plant& plant, OrderId id, Time until, const std::string& reason, const Act& act);
/// Life goes on being used after either, so the job comes back: later after a skip than after a cancellation.
Result<Order> skip_order(Plant& plant, OrderId id, const std::string& reason, const Act& act);
Result<Order> cancel_order(Plant& plant, OrderId id, const std::string& reason, const Act& act);

/// Raises an inspection, or adds to the open one. Harmless when repeated with the same `at` and note.
Result<Order> report_problem(Plant& plant, SubjectId id, const std::string& note, bool urgent, std::optional<Time> at,
                             const Act& act);

/// After a change to the subject's orders or services: reviews it and those that share its sump.
void review_after_act(Plant& plant, SubjectId id, bool corrected, Time now);

}  // namespace zerk
