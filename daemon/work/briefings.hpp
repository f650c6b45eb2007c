#pragma once
// Gathers from the plant what an order has to tell.

#include "daemon/plant/plant.hpp"
#include "scheduler/orders/briefing.hpp"

namespace zerk {

/// All but the reason and the priority. The subject must have an assessment.
Briefing briefing_for(Plant& plant, const Subject& subject, TaskKind task, Time now);

/// First in, first out: the oldest spare that fits, has not expired and is not named by an earlier order.
std::optional<Spare> spare_for(Plant& plant, const Subject& subject, Time now);

/// What was last put into the point, as far as is known.
std::string lubricant_in(Plant& plant, const Subject& subject);

/// Raises an order that does not come from the schedule. Where one is open for the task already, the reason is added
/// to that one instead.
Order raise_or_add(Plant& plant, const Subject& subject, TaskKind task, Cause cause, Priority priority,
                   const std::string& reason, std::string_view by, Time now);

}  // namespace zerk
