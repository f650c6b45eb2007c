#pragma once
// The one place that says when something is due: lists, forecasts and orders all ask here.

#include "daemon/plant/plant.hpp"
#include "scheduler/orders/due_status.hpp"

namespace zerk {

/// Where the last service is not known, a whole interval is taken to end at the first visit.
inline Span first_visit_life(Time due, double cycle_h) {
  return {due - from_hours(std::min(cycle_h, 100 * hours_per_year)), due};
}

/// The subject alone, or all the points that share its sump and its task. They are always judged together.
std::vector<SubjectId> group_of(Plant& plant, SubjectId id);

/// A row for each job of each member, in the members' order. One that is retired has none.
std::vector<DueStatus> due_statuses_of_group(Plant& plant, const std::vector<SubjectId>& group, Time at);
/// The subject's own rows, its lubrication first.
std::vector<DueStatus> due_statuses_of(Plant& plant, SubjectId id, Time at);

}  // namespace zerk
