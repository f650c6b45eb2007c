#include "daemon/review/due_jobs.hpp"

#include <algorithm>
#include <map>

#include "daemon/state/point_history.hpp"
#include "storage/records/look_ups.hpp"

namespace zerk {
namespace {

void add_member(DueJob& job, const DueStatus& status, const TaskClock& clock, bool active) {
  job.members.push_back(status);
  if (active != job.active ? active : status.forecast.due < job.lead().forecast.due)
    job.leader = job.members.size() - 1;
  if (!active) return;
  job.active = true;
  job.criticality = std::min(job.criticality, clock.criticality);
}

void share_the_soonest(DueJob& job) {
  Forecast forecast = job.lead().forecast;
  std::optional<double> interval_h;
  for (const DueStatus& member : job.members) {
    forecast = sooner(forecast, member.forecast);
    if (member.interval_h) interval_h = std::min(*member.interval_h, interval_h.value_or(*member.interval_h));
  }
  for (DueStatus& member : job.members) {
    member.forecast = forecast;
    member.interval_h = interval_h;
  }
}

}  // namespace

const DueStatus* DueJob::member(SubjectId subject, TaskKey task) const {
  const auto found = std::ranges::find_if(
      members, [&](const DueStatus& each) { return each.subject == subject && each.key().same_task(task); });
  return found == members.end() ? nullptr : &*found;
}

std::vector<SubjectId> group_of(const ReadTx& tx, SubjectId id) {
  const TrackedPoint& point = tx.points().point(id);
  if (point.sump == 0 || point.status == Status::retired) return {id};
  auto members = points_of_sump(tx.db(), point.sump);
  ZERK_ASSERT(std::ranges::binary_search(members, id));
  return members;
}

std::vector<DueJob> due_jobs(const ReadTx& tx, const std::vector<SubjectId>& group, Time at) {
  std::vector<DueJob> jobs;
  std::map<std::pair<TaskKind, std::string>, std::size_t> shared;
  for (const SubjectId id : group) {
    TrackedPoint& point = tx.points().point(id);
    const PointHistory history(tx, point);
    for (auto& [clock, order] : point.tasks) {
      if (clock.status == Status::retired) continue;
      DueStatus status = due_status(clock, at, point.machine, history, tx.rules().life, tx.rules().zone);
      status.subject = id;
      const std::size_t place = clock.shared_as
                                    ? shared.try_emplace({clock.key.kind, *clock.shared_as}, jobs.size()).first->second
                                    : jobs.size();
      if (place == jobs.size()) jobs.push_back({.sump = clock.shared_as ? point.sump : 0});
      add_member(jobs[place], status, clock, point.in_use(clock));
    }
  }
  for (const auto& entry : shared) share_the_soonest(jobs[entry.second]);
  return jobs;
}

std::optional<DueJob> due_job_of(const ReadTx& tx, SubjectId id, TaskKey task, Time at) {
  for (DueJob& job : due_jobs(tx, group_of(tx, id), at)) {
    if (job.member(id, task) != nullptr) return std::move(job);
  }
  return std::nullopt;
}

std::vector<DueStatus> due_statuses_of(const ReadTx& tx, SubjectId id, Time at) {
  std::vector<DueStatus> own;
  const auto jobs = due_jobs(tx, group_of(tx, id), at);
  for (const TrackedTask& task : tx.points().point(id).tasks) {
    for (const DueJob& job : jobs) {
      if (const DueStatus* status = job.member(id, task.clock.key)) own.push_back(*status);
    }
  }
  return own;
}

}  // namespace zerk
