#pragma once
// Says when things are due: lists, forecasts and orders all ask here.

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// One piece of work with one order: a task, or the like tasks of the points that share a sump.
struct DueJob {
  /// Each has the forecast of the one that is due first.
  std::vector<DueStatus> members;
  /// The member that the order is raised on: of those in use, the one that is due first.
  std::size_t leader = 0;
  /// Whether any member is in use. Only then does the job get an order.
  bool active = false;
  /// The highest of those in use.
  Criticality criticality = Criticality::c;
  /// The sump that shares it; 0 for none.
  EntityId sump = 0;

  const DueStatus& lead() const { return members[leader]; }
  /// Null where that task is not part of it.
  const DueStatus* member(SubjectId subject, TaskKey task) const;
};

/// The subject alone, or all the points that share its sump. They are always judged together.
std::vector<SubjectId> group_of(const ReadTx& tx, SubjectId id);
/// A retired task has none.
std::vector<DueJob> due_jobs(const ReadTx& tx, const std::vector<SubjectId>& group, Time at);
std::optional<DueJob> due_job_of(const ReadTx& tx, SubjectId id, TaskKey task, Time at);
/// The subject's own tasks, its lubrication first.
std::vector<DueStatus> due_statuses_of(const ReadTx& tx, SubjectId id, Time at);

}  // namespace zerk
