#include "daemon/planning/one_off.hpp"

#include "daemon/planning/release.hpp"
#include "daemon/review/announce.hpp"
#include "daemon/review/briefings.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/review/needs.hpp"
#include "daemon/work/order_actions.hpp"
#include "daemon/work/task_names.hpp"
#include "scheduler/orders/briefing.hpp"
#include "storage/lists/reports.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {
namespace {

Result<Order> release_task(WriteTx& tx, const Subject& subject, const DueJob& due, const OneOff& wanted,
                           const Act& act) {
  const std::string task = fmt::format("{} is a task of {}", quote(wanted.title), quote(subject.name()));
  if (!due.active) return refuse(Error::Kind::conflict, "{} that is not in use", task);
  if (!wanted.crew.empty() || !wanted.instructions.empty() || wanted.minutes || wanted.urgent ||
      wanted.machine_state != MachineState::any) {
    return refuse("{}, and its order follows the register. Give only the day and who does it, or choose another title",
                  task);
  }
  const PlannedJob job{.subject = due.lead().subject,
                       .task = due.lead().task,
                       .due = due.lead().forecast.due,
                       .task_id = due.lead().task_id,
                       .since = due.lead().since.value_or(earliest)};
  if (const auto until = order_of_task(tx.db(), job.subject, job.key()).put_off_until; until > act.now)
    return refuse(Error::Kind::conflict, "{} that is put off until {}", task, tx.rules().zone.date(*until));
  Released counts;
  const Handover handover{wanted.day, wanted.assignee.empty() ? std::nullopt : std::optional(wanted.assignee)};
  release_visit(tx, {&job, wanted.day}, handover, act, counts);
  auto order = open_order_for(tx, job.subject, job.key(), act.now);
  if (!order) return refuse(Error::Kind::conflict, "{} that cannot have an order now", task);
  return std::move(*order);
}

/// A title such as "Replace bearing" makes it that kind of work, with its instructions and its effects.
TaskKind kind_of_one_off(const Result<TaskKey>& named) {
  const bool is_known =
      named && (named->kind == TaskKind::replace || named->kind == TaskKind::repair || named->kind == TaskKind::turn);
  return is_known ? named->kind : TaskKind::other;
}

Briefing one_off_briefing(const ReadTx& tx, const Subject& subject, TaskKind kind, const OneOff& wanted,
                          const Act& act) {
  const Point& row = subject.row;
  Briefing told{row.asset, row.point, row.description, row.area, row.route, row.crew};
  told.priority = wanted.urgent ? Priority::urgent : Priority::normal;
  told.title = trim(wanted.title);
  told.reason = fmt::format("A one-off order{}.", act.by.empty() ? "" : " from " + act.by);
  told.machine_state = kind == TaskKind::replace ? MachineState::stopped : wanted.machine_state;
  told.instructions =
      kind == TaskKind::replace ? briefing_for(tx, subject, {kind}, act.now).instructions : as_sentence(told.title);
  if (!trim(wanted.instructions).empty()) told.instructions += " " + as_sentence(wanted.instructions);
  if (const std::string_view state = instruction_for(told.machine_state); kind != TaskKind::replace && !state.empty())
    told.instructions += fmt::format(" {}", state);
  told.minutes = wanted.minutes.value_or(about(kind).minutes);
  told.minutes_assumed = !wanted.minutes;
  told.external_id = row.external_id;
  return told;
}

/// The register's crews, and those of the settings, such as a contractor's.
Result<std::string> crew_named(const ReadTx& tx, std::string_view typed) {
  auto names = names_in_use(tx.db()).crews;
  for (const Crew& crew : tx.rules().crews) names.push_back(crew.name);
  return name_in_use("crew", typed, names);
}

}  // namespace

Result<Order> add_one_off(WriteTx& tx, SubjectId id, const OneOff& wanted, const Act& act) {
  const PlanningFacts facts = planning_facts(tx.db(), tx.rules(), act.now);
  const auto fit = check_handover({wanted.day, wanted.assignee}, facts, act)
                       .and_then([&] { return check_texts({wanted.title, wanted.crew, wanted.instructions}); })
                       .and_then([&] { return check_minutes(wanted.minutes); });
  if (!fit) return pass_on(fit);
  if (trim(wanted.title).empty()) return refuse("a one-off order needs a title that says what is to be done");
  const auto found = subject_by_id(tx, id);
  if (!found) return pass_on(found);
  const Subject& subject = **found;
  id = subject.stored.id;
  if (subject.lot) return refuse("{} is a lot, and a one-off order is for a point", quote(subject.name()));
  if (tx.points().point(id).status == Status::retired)
    return refuse(Error::Kind::conflict, "{} is not in use", quote(subject.name()));

  const auto task = task_named(tx.db(), subject, wanted.title);
  if (const auto due = task ? due_job_of(tx, id, *task, act.now) : std::nullopt)
    return release_task(tx, subject, *due, wanted, act);
  const auto crew = trim(wanted.crew).empty() ? subject.row.crew : crew_named(tx, wanted.crew);
  if (!crew) return pass_on(crew);
  Order order{0, id, 0, kind_of_one_off(task), -last_order_id(tx.db()) - 1, Cause::one_off};
  order.briefing = one_off_briefing(tx, subject, order.task, wanted, act);
  order.briefing.crew = *crew;
  order.assignee = trim(wanted.assignee);
  order.status = order.status_when_open();
  order.raised = act.now;
  order.due = facts.zone.end_of(wanted.day);
  order.planned = wanted.day;
  announce(tx, order, "raised", act.by, order.briefing.instructions, act.now);
  review_after_act(tx, id, Change::routine, act.now);
  return order;
}

}  // namespace zerk
