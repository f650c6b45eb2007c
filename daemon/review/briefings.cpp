#include "daemon/review/briefings.hpp"

#include <algorithm>

#include "daemon/review/due_jobs.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/services.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_sump_points_named = 12;

std::vector<std::string> sump_points(const ReadTx& tx, SubjectId id) {
  const auto group = group_of(tx, id);
  std::vector<std::string> names;
  for (const SubjectId member : group) {
    if (names.size() == most_sump_points_named) {
      names.push_back(fmt::format("and {} more", group.size() - names.size()));
      break;
    }
    names.push_back(load_subject(tx.db(), member).value().name());
  }
  return names;
}

int greasings_since_fitting(const ReadTx& tx, SubjectId id, TaskKey task) {
  int count = 0;
  for (const Service& service : services_of(tx.db(), id))
    count = service.task == TaskKind::replace ? 0 : count + (service.key() == task ? 1 : 0);
  return count;
}

}  // namespace

std::optional<Spare> spare_for(const ReadTx& tx, const Subject& subject, Time now) {
  const auto lots = lots_of_bearing(tx.db(), subject.bearing_key());
  if (lots.empty()) return std::nullopt;
  const auto queue = points_awaiting_bearing(tx.db(), subject.bearing_key());
  auto spoken_for = static_cast<double>(std::ranges::find(queue, subject.stored.id) - queue.begin());
  for (const SubjectId id : lots) {
    const auto storage = due_statuses_of(tx, id, now);
    if (storage.empty() || storage.front().forecast.used >= 1) continue;
    const auto stock = tx.points().subject(id);
    spoken_for -= stock->in_stock();
    if (spoken_for < 0) return Spare{id, stock->lot->lot, stock->lot->store, stock->lot->packed};
  }
  return std::nullopt;
}

Point row_for(const Subject& subject, TaskKey task) {
  const Task* scheduled = subject.find_task(task);
  return scheduled != nullptr ? scheduled->row : subject.row.without_task();
}

std::string lubricant_in(const ReadTx& tx, const Subject& subject, TaskKey task) {
  const StoredRow* stored = subject.stored.find_row(task.id);
  std::string lubricant =
      stored == nullptr || stored->filled_with.empty() ? row_for(subject, task).lubricant : stored->filled_with;
  for (const Service& service : services_of(tx.db(), subject.stored.id)) {
    const bool same_place = service.task_id == task.id || (is_oil_work(service.task) && is_oil_work(task.kind));
    if (same_place && !service.lubricant.empty()) lubricant = service.lubricant;
  }
  return lubricant;
}

Briefing briefing_for(const ReadTx& tx, const Subject& subject, TaskKey task, Time now) {
  ZERK_ASSERT(subject.faults.empty());
  if (subject.lot) return brief(*subject.lot, subject.tasks.front().assessment, task.kind);
  const SubjectId id = subject.stored.id;
  const Point row = row_for(subject, task);
  const Task* scheduled = subject.find_task(task);
  Circumstances circumstances;
  if (task.kind == TaskKind::replace) circumstances.spare = spare_for(tx, subject, now);
  if (task.kind == TaskKind::grease) circumstances.greasings_done = greasings_since_fitting(tx, id, task);
  if (about(task.kind).puts != Puts::nothing) {
    const MixVerdict mix = check_mix(lubricant_in(tx, subject, task), row.lubricant, tx.rules().knowledge);
    if (mix.purge) circumstances.purge_note = mix.note;
  }
  const bool on_the_oil = is_oil_work(task.kind) || (scheduled != nullptr && scheduled->checks_level);
  if (on_the_oil && subject.stored.sump != 0) circumstances.sump_points = sump_points(tx, id);
  return brief(row, scheduled != nullptr ? scheduled->assessment : Assessment(), task.kind, circumstances,
               tx.rules().zone);
}

}  // namespace zerk
