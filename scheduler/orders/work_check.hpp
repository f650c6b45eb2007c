#pragma once
// Holds what was really done against the plan.

#include "scheduler/methods/knowledge.hpp"
#include "scheduler/orders/due_status.hpp"
#include "scheduler/orders/order_rules.hpp"

namespace zerk {

struct WorkPlan {
  Briefing briefing;
  /// Where the task stood when the work was done. Empty for one that is not scheduled.
  std::optional<DueStatus> status;
  /// What was in the point before.
  std::string old_lubricant;
};

/// Fills in what the record leaves out, its verdicts, its allowance and its warning. Returns why the work may have
/// harmed the machine, or nothing.
std::string check_against_plan(Service& service, const WorkPlan& plan, const Knowledge& knowledge,
                               const OrderPolicy& policy);

/// "41.4 g", "12 strokes" or "40 l". Empty where no amount is known.
std::string amount_of(const Service& service, Units units);

}  // namespace zerk
