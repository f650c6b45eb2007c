#include "daemon/planning/one_off.hpp"

#include "daemon/planning/release.hpp"
#include "daemon/review/announce.hpp"
#include "daemon/review/briefings.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/review/needs.hpp"
#include "daemon/work/order_actions.hpp"
#include "daemon/work/task_names.hpp"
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

Briefing one_off_briefing(const Point& row, const OneOff& wanted, const Act& act) {
  Briefing told{row.asset, row.point, row.description, row.area, row.route};
  told.crew = trim(wanted.crew).empty() ? row.crew : trim(wanted.crew);
  told.priority = wanted.urgent ? Priority::urgent : Priority::normal;
  told.title = trim(wanted.title);
  told.reason = fmt::format("A one-off order{}.", act.by.empty() ? "" : " from " + act.by);
  told.instructions = as_sentence(told.title);
  if (!trim(wanted.instructions).empty()) told.instructions += " " + as_sentence(wanted.instructions);
  if (wanted.machine_state == MachineState::stopped) told.instructions += " The machine must be stopped and isolated.";
  if (wanted.machine_state == MachineState::running) told.instructions += " The machine must be running.";
  told.minutes = wanted.minutes.value_or(about(TaskKind::other).minutes);
  told.minutes_assumed = !wanted.minutes;
  told.machine_state = wanted.machine_state;
  told.external_id = row.external_id;
  return told;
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

  if (const auto task = task_named(tx.db(), subject, wanted.title)) {
    if (const auto due = due_job_of(tx, id, *task, act.now)) return release_task(tx, subject, *due, wanted, act);
  }
  Order order{0, id, 0, TaskKind::other, -last_order_id(tx.db()) - 1, Cause::one_off};
  order.briefing = one_off_briefing(subject.row, wanted, act);
  order.assignee = trim(wanted.assignee);
  order.status = order.status_when_open();
  order.raised = act.now;
  order.due = facts.zone.start_of(wanted.day + std::chrono::days(1)) - std::chrono::seconds(1);
  order.planned = wanted.day;
  announce(tx, order, "raised", act.by, order.briefing.instructions, act.now);
  review_after_act(tx, id, Change::routine, act.now);
  return order;
}

}  // namespace zerk
