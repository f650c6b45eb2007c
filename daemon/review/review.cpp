#include "daemon/review/review.hpp"

#include "daemon/review/alarms.hpp"
#include "daemon/review/scheduled_orders.hpp"
#include "daemon/state/point_history.hpp"
#include "storage/records/pending.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {
namespace {

/// Returns the gravest change that any member was queued for.
std::optional<Change> take_off_queue(WriteTx& tx, const std::vector<SubjectId>& group) {
  std::optional<Change> change;
  std::vector<SubjectId> others;
  for (const SubjectId member : group) {
    const auto corrected = take_review(tx.db(), member);
    if (corrected) change = std::max(change, std::optional(*corrected ? Change::correction : Change::routine));
    corrected ? tx.tell_others(member) : others.push_back(member);
  }
  // A member whose own last oil change is not known has the sump's, which may be what changed.
  for (const SubjectId member : change ? others : std::vector<SubjectId>()) tx.forget(member);
  return change;
}

void list_tasks_once(WriteTx& tx, TrackedPoint& point) {
  if (std::exchange(point.listed, true)) return;
  std::vector<TaskKey> in_use;
  for (const TrackedTask& task : point.tasks) {
    if (task.clock.status != Status::retired) in_use.push_back(task.clock.key);
  }
  list_tasks(tx.db(), *tx.points().subject(point.id), in_use);
}

}  // namespace

void review(WriteTx& tx, SubjectId id, Time now) {
  const auto group = group_of(tx, id);
  const auto change = take_off_queue(tx, group);
  Agenda& agenda = tx.agenda();
  for (const SubjectId member : group) {
    TrackedPoint& point = tx.points().point(member);
    list_tasks_once(tx, point);
    store_summaries(tx, point, now);
    agenda.review_at(member, now + longest_between_reviews(agenda));
    agenda.reviewed.add(member);
  }
  for (const SubjectId member : group) agenda.review_by(member, settle_alarms(tx, tx.points().point(member), now));
  agenda.review_by(id, settle_orders(tx, group, due_jobs(tx, group, now), change, now));
}

void review_if_queued(WriteTx& tx, SubjectId id, Time now) {
  if (review_queued(tx.db(), id)) review(tx, id, now);
}

bool needs_review_now(WriteTx& tx, SubjectId id, Time now) {
  TrackedPoint* point = tx.points().loaded(id);
  if (point == nullptr || !point->warm(now) || watch_readings(tx, *point)) return true;
  Time next = latest;
  for (const DueJob& job : due_jobs(tx, group_of(tx, id), now)) next = std::min(next, next_action(tx, job));
  tx.agenda().review_by(id, next);
  return next <= now;
}

Duration longest_between_reviews(const Agenda& agenda) {
  return std::max<Duration>(std::chrono::seconds(30), Duration(10 * agenda.size()));
}

}  // namespace zerk
