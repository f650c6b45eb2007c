#pragma once
// Gathers what an order has to tell.

#include "daemon/state/unit_of_work.hpp"
#include "scheduler/orders/briefing.hpp"

namespace zerk {

/// All but the reason and the priority. The task need not be a scheduled one. The subject must have no faults.
Briefing briefing_for(const ReadTx& tx, const Subject& subject, TaskKey task, Time now);

/// What this task, or other work on the same oil, had last put into the point by some time, as far as is known.
std::string lubricant_in(const ReadTx& tx, const Subject& subject, TaskKey task, Time by = latest);
/// The task's own row, or the point's for work that is not scheduled.
Point row_for(const Subject& subject, TaskKey task);

}  // namespace zerk
