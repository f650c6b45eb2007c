#include "daemon/review/briefings.hpp"

#include <algorithm>

#include "daemon/review/due_jobs.hpp"
#include "daemon/review/spares.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/orders.hpp"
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

Circumstances circumstances_of_greasing(const ReadTx& tx, SubjectId id, TaskKey task) {
  Circumstances found{.inspection = inspection_still_needed(tx.db(), id)};
  for (const Service& service : services_of(tx.db(), id)) {
    const bool greased = service.key() == task;
    const bool replaced = service.task == TaskKind::replace;
    found.greasings_done = replaced ? 0 : found.greasings_done + (greased && !service.partial ? 1 : 0);
    if (greased || replaced) found.last_inspection.reset();
    if (service.task == TaskKind::inspect) found.last_inspection = service;
  }
  return found;
}

}  // namespace

Point row_for(const Subject& subject, TaskKey task) {
  const Task* scheduled = subject.find_task(task);
  return scheduled != nullptr ? scheduled->row : subject.row.without_task();
}

std::string lubricant_in(const ReadTx& tx, const Subject& subject, TaskKey task, Time by) {
  const StoredRow* stored = subject.stored.find_row(task.id);
  const Point row = row_for(subject, task);
  std::string lubricant = stored == nullptr || stored->filled_with.empty() ? row.lubricant : stored->filled_with;
  for (const Service& service : services_of(tx.db(), subject.stored.id)) {
    const bool same_place = service.task_id == task.id || (is_oil_work(service.task) && is_oil_work(task.kind));
    const bool superseded = service.history && row.last_service > service.at;
    if (same_place && !superseded && service.at <= by && !service.lubricant.empty()) lubricant = service.lubricant;
  }
  return lubricant;
}

Briefing briefing_for(const ReadTx& tx, const Subject& subject, TaskKey task, Time now) {
  ZERK_ASSERT(subject.faults.empty());
  if (subject.lot) return brief(*subject.lot, subject.in_stock(), subject.tasks.front().assessment, task.kind);
  const SubjectId id = subject.stored.id;
  const Point row = row_for(subject, task);
  const Task* scheduled = subject.find_task(task);
  Circumstances circumstances;
  if (task.kind == TaskKind::replace) {
    circumstances.spares = spares_for(tx, subject, row.count, latest, now);
    if (const auto mounting = mounting_of(subject, tx.rules().knowledge))
      circumstances.mounting = in_brief(mounting->card);
  }
  if (task.kind == TaskKind::grease) circumstances = circumstances_of_greasing(tx, id, task);
  const Task* own = subject.own_job();
  circumstances.units = tx.rules().knowledge.units;
  circumstances.oiled = own != nullptr && is_oil_work(own->key.kind);
  // A new bearing gets the point's lubricant too.
  const TaskKey filled = task.kind == TaskKind::replace && own != nullptr ? own->key : task;
  if (about(filled.kind).puts != Puts::nothing) {
    const MixVerdict mix =
        check_mix(lubricant_in(tx, subject, filled), row_for(subject, filled).lubricant, tx.rules().knowledge);
    if (mix.purge) circumstances.purge_note = mix.note;
  }
  const bool on_the_oil = is_oil_work(task.kind) || (scheduled != nullptr && scheduled->checks_level);
  if (on_the_oil && subject.stored.sump != 0) circumstances.sump_points = sump_points(tx, id);
  if (task.kind == TaskKind::oil_change && (scheduled == nullptr || task.id == 0 || scheduled->plainly_titled))
    circumstances.sump_oil_l = oil_of_sump(tx.db(), subject.stored.sump);
  return brief(row, scheduled != nullptr ? scheduled->assessment : Assessment(), task.kind, circumstances, now,
               tx.rules().zone);
}

}  // namespace zerk
