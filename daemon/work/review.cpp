#include "daemon/work/review.hpp"

#include "daemon/plant/due_statuses.hpp"
#include "daemon/work/alarms.hpp"
#include "daemon/work/scheduled_orders.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_reviewed_at_once = 500;

}  // namespace

Duration longest_between_reviews(Plant& plant) {
  return std::max<Duration>(std::chrono::seconds(30), Duration(10 * plant.agenda().size()));
}

void review(Plant& plant, SubjectId id, Time now) {
  const auto group = group_of(plant, id);
  const auto rows = due_statuses_of_group(plant, group, now);
  bool corrected = false;
  for (const SubjectId member : group) {
    corrected = plant.agenda().reviewed(member, now + longest_between_reviews(plant)) || corrected;
    plant.agenda().review_by(member, settle_alarms(plant, plant.tracked(member), now));
    const auto own = std::ranges::equal_range(rows, member, {}, &DueStatus::subject);
    store_outlooks(plant.db(), member, own, now);
    if (plant.on_reviewed) plant.on_reviewed(member);
  }
  plant.agenda().review_by(id, settle_orders(plant, group, rows, corrected, now));
}

bool glance(Plant& plant, SubjectId id, Time now) {
  if (watch_readings(plant, plant.tracked(id))) return true;
  Time next = latest;
  for (const DueStatus& row : due_statuses_of_group(plant, group_of(plant, id), now)) {
    next = std::min(next, next_action(plant, row));
  }
  plant.agenda().review_by(id, next);
  return next <= now;
}

void review_corrected(Plant& plant, const std::vector<SubjectId>& subjects, Time now) {
  for (const SubjectId id : subjects) plant.agenda().mark_for_review(id, true);
  if (plant.keeper() == Keeper::command) return review_all_waiting(plant, now);
  if (subjects.size() > most_reviewed_at_once) return;
  for (const SubjectId id : subjects) {
    if (plant.agenda().awaits_review(id)) review(plant, id, now);
  }
}

void review_all_waiting(Plant& plant, Time now) {
  while (const auto id = plant.agenda().next_read()) plant.agenda().mark_for_review(*id);
  while (const auto id = plant.agenda().next_for_review()) review(plant, *id, now);
}

}  // namespace zerk
