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
    if (!corrected) {
      others.push_back(member);
      continue;
    }
    change = std::max(change, std::optional(*corrected ? Change::correction : Change::routine));
    tx.tell_others(member);
  }
  if (!change) return change;
  // A member whose own last oil change is not known has the sump's, which may be what changed.
  for (const SubjectId member : others) tx.forget(member);
  return change;
}

void store_rows(WriteTx& tx, const std::vector<SubjectId>& group, std::vector<ScheduleRow> rows, Time now) {
  const auto subject_of = [](const ScheduleRow& row) { return row.status.subject; };
  std::ranges::sort(rows, {}, subject_of);
  for (const SubjectId member : group) {
    const std::span<const ScheduleRow> own(std::ranges::equal_range(rows, member, {}, subject_of));
    if (std::exchange(tx.points().point(member).listed, true)) {
      for (const ScheduleRow& row : own) update_schedule_row(tx.db(), row, now);
    } else {
      list_tasks(tx.db(), *tx.points().subject(member), own, now);
    }
  }
}

}  // namespace

void review(WriteTx& tx, SubjectId id, Time now) {
  const auto group = group_of(tx, id);
  const auto change = take_off_queue(tx, group);
  Agenda& agenda = tx.agenda();
  for (const SubjectId member : group) {
    store_summaries(tx, tx.points().point(member), now);
    agenda.review_at(member, now + longest_between_reviews(agenda));
    agenda.reviewed.add(member);
  }
  for (const SubjectId member : group) agenda.review_by(member, settle_alarms(tx, tx.points().point(member), now));
  auto [rows, next] = settle_orders(tx, group, due_jobs(tx, group, now), change, now);
  agenda.review_by(id, next);
  store_rows(tx, group, std::move(rows), now);
}

void review_if_queued(WriteTx& tx, SubjectId id, Time now) {
  if (review_queued(tx.db(), id)) review(tx, id, now);
}

bool is_warm(const ReadTx& tx, SubjectId id, Time now) {
  const TrackedPoint* point = tx.points().loaded(id);
  return point != nullptr && point->warm(now);
}

bool needs_review_now(WriteTx& tx, SubjectId id, Time now) {
  if (!is_warm(tx, id, now) || watch_readings(tx, tx.points().point(id))) return true;
  Time next = latest;
  for (const DueJob& job : due_jobs(tx, group_of(tx, id), now)) next = std::min(next, next_action(tx, job));
  tx.agenda().review_by(id, next);
  return next <= now;
}

Duration longest_between_reviews(const Agenda& agenda) {
  return std::max<Duration>(std::chrono::seconds(30), Duration(10 * agenda.size()));
}

}  // namespace zerk
