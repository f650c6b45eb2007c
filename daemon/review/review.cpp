#include "daemon/review/review.hpp"

#include "daemon/review/alarms.hpp"
#include "daemon/review/order_review.hpp"
#include "daemon/review/standstill.hpp"
#include "daemon/state/point_history.hpp"
#include "storage/records/pending.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {
namespace {

/// Returns whether any member was queued for a correction.
bool take_off_queue(WriteTx& tx, const std::vector<SubjectId>& group) {
  bool corrected = false;
  std::vector<SubjectId> others;
  for (const SubjectId member : group) {
    const auto queued = take_review(tx.db(), member);
    corrected = corrected || queued.value_or(false);
    queued ? tx.tell_others(member) : others.push_back(member);
  }
  if (others.size() == group.size()) return false;
  // A member whose own last oil change is not known has the sump's, which may be what changed.
  for (const SubjectId member : others) tx.forget(member);
  return corrected;
}

void store_rows(WriteTx& tx, const std::vector<SubjectId>& group, std::vector<ScheduleRow> rows, Time now) {
  const auto subject_of = [](const ScheduleRow& row) { return row.status.subject; };
  std::ranges::sort(rows, {}, subject_of);
  for (const SubjectId member : group) {
    const std::span<ScheduleRow> own(std::ranges::equal_range(rows, member, {}, subject_of));
    const SeenMotion seen = seen_motion(tx, tx.points().point(member), now);
    for (ScheduleRow& row : own) row.seen = seen;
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
  const bool corrected = take_off_queue(tx, group);
  Agenda& agenda = tx.agenda();
  for (const SubjectId member : group) {
    store_summaries(tx, tx.points().point(member), now);
    agenda.review_at(member, now + longest_between_reviews(agenda));
    agenda.reviewed.add(member);
    // One review serves a whole sump.
    if (member != id) agenda.due.remove(member);
    if (member != id) agenda.with_readings.remove(member);
  }
  std::set<SubjectId> given_needs;
  for (const SubjectId member : group) {
    agenda.review_by(member, settle_alarms(tx, tx.points().point(member), now, given_needs));
    settle_standstill(tx, tx.points().point(member), now);
  }
  auto [rows, next, handed_needs] = settle_orders(tx, group, due_jobs(tx, group, now), corrected, now);
  agenda.review_by(id, next);
  store_rows(tx, group, std::move(rows), now);

  given_needs.insert(handed_needs.begin(), handed_needs.end());
  for (const SubjectId other : given_needs) {
    if (!std::ranges::binary_search(group, other)) review(tx, other, now);
  }
}

void review_if_queued(WriteTx& tx, SubjectId id, Time now) {
  if (review_queued(tx.db(), id)) review(tx, id, now);
}

bool is_warm(const ReadTx& tx, SubjectId id, Time now) {
  const TrackedPoint* point = tx.points().loaded(id);
  return point != nullptr && point->warm(now);
}

bool needs_review_now(WriteTx& tx, SubjectId id, Time now) {
  if (!is_warm(tx, id, now)) return true;
  const auto group = group_of(tx, id);
  bool tripped = false;
  for (const SubjectId member : group) {
    tripped = watch_readings(tx, tx.points().point(member)) || tripped;
    tx.agenda().with_readings.remove(member);
  }
  if (tripped) return true;
  Time next = latest;
  for (const DueJob& job : due_jobs(tx, group, now)) next = std::min(next, next_action(tx, job));
  tx.agenda().review_by(id, next);
  return next <= now;
}

Duration longest_between_reviews(const Agenda& agenda) {
  return std::max<Duration>(std::chrono::seconds(30), Duration(10 * agenda.size()));
}

}  // namespace zerk
