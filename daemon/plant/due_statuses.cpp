#include "daemon/plant/due_statuses.hpp"

#include "daemon/plant/subject_history.hpp"

namespace zerk {
namespace {

void add_outlooks(Plant& plant, Tracked& tracked, Time at, std::vector<DueStatus>& rows) {
  if (tracked.status == Status::retired) return;
  const Clocks& clocks = tracked.clocks;
  at = std::max(at, clocks.serviced);
  SubjectHistory history(plant, tracked);
  const Wear wear = tracked.tracker.wear_at(at, tracked.machine, clocks, history, plant.rules().life);

  Forecast life = forecast(wear.service, Limit::wear, at);
  if (const auto limit_h = tracked.calendar_limit_h) {
    const Span calendar{clocks.serviced, clocks.serviced + from_hours(*limit_h * clocks.allowance)};
    life = sooner(life, forecast(calendar, Limit::calendar, at));
  }
  if (const auto due = tracked.first_due) {
    life = sooner(life, forecast(first_visit_life(*due, life.cycle_h), Limit::first_visit, at));
  }
  DueStatus service{tracked.id, tracked.task, life, wear.run_h, wear.measured, tracked.interval_h};
  service.since = tracked.first_due ? std::nullopt : std::optional(clocks.serviced);
  service.set_by = tracked.id;
  service.quantity_g = tracked.quantity_g;
  service.strokes = tracked.strokes;
  if (tracked.in_sump()) service.scope = tracked.scope;
  rows.push_back(std::move(service));
  if (!clocks.installed) return;

  const Forecast fatigue = forecast(wear.fatigue, Limit::fatigue, at);
  DueStatus replacement{tracked.id,    TaskKind::replace,       fatigue,          wear.run_h_installed,
                        wear.measured, *tracked.fatigue_life_h, clocks.installed, tracked.id};
  if (tracked.task != TaskKind::replace) {
    rows.push_back(std::move(replacement));
  } else if (fatigue.due < life.due) {
    // A sealed bearing is replaced once, for whichever of its two lives ends first.
    replacement.forecast = sooner(life, fatigue);
    rows.back() = std::move(replacement);
  }
}

void share_the_soonest(std::vector<DueStatus>& rows) {
  std::optional<DueStatus> shared;
  for (const DueStatus& row : rows) {
    if (row.scope.empty()) continue;
    if (!shared) shared = row;
    if (row.forecast.due < shared->forecast.due) shared->set_by = row.subject;
    shared->forecast = sooner(shared->forecast, row.forecast);
    shared->interval_h = std::min(shared->interval_h, row.interval_h);
  }
  for (DueStatus& row : rows) {
    if (row.scope.empty()) continue;
    row.forecast = shared->forecast;
    row.interval_h = shared->interval_h;
    row.set_by = shared->set_by;
  }
}

}  // namespace

std::vector<SubjectId> group_of(Plant& plant, SubjectId id) {
  const Tracked& tracked = plant.tracked(id);
  if (!tracked.in_sump() || tracked.status == Status::retired) return {id};
  auto members = points_of_sump(plant.db(), tracked.scope_name());
  std::erase_if(members, [&](SubjectId member) {
    const Tracked& other = plant.tracked(member);
    return other.task != tracked.task || other.status == Status::retired;
  });
  return members;
}

std::vector<DueStatus> due_statuses_of_group(Plant& plant, const std::vector<SubjectId>& group, Time at) {
  std::vector<DueStatus> rows;
  for (const SubjectId id : group) add_outlooks(plant, plant.tracked(id), at, rows);
  if (group.size() > 1) share_the_soonest(rows);
  return rows;
}

std::vector<DueStatus> due_statuses_of(Plant& plant, SubjectId id, Time at) {
  auto rows = due_statuses_of_group(plant, group_of(plant, id), at);
  std::erase_if(rows, [&](const DueStatus& row) { return row.subject != id; });
  return rows;
}

}  // namespace zerk
