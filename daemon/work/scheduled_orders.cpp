#include "daemon/work/scheduled_orders.hpp"

#include "daemon/work/announce.hpp"
#include "daemon/work/briefings.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

using Stage = JobState::Stage;

/// A forecast wavers by seconds with every reading. An order's date moves only for more than that.
constexpr Duration least_move = std::chrono::minutes(1);

Time overdue_at(const Order& order) {
  return std::max(order.due, order.deferred_until.value_or(earliest)) + Duration(1);
}

/// One job with one order: a point's own, or a sump's.
struct Job {
  const DueStatus* outlook = nullptr;
  std::vector<SubjectId> members;
  Criticality criticality = Criticality::c;

  bool has(const Order& order) const {
    return order.task == outlook->task && order.scope == outlook->scope &&
           std::ranges::count(members, order.subject) > 0;
  }
};

/// Only active points get orders.
std::vector<Job> jobs_of(Plant& plant, const std::vector<DueStatus>& rows) {
  std::vector<Job> jobs;
  for (const DueStatus& row : rows) {
    Tracked& tracked = plant.tracked(row.subject);
    tracked.job(row.task) = {Stage::settled};
    if (tracked.status != Status::active) continue;
    auto job = std::ranges::find_if(
        jobs, [&](const Job& each) { return !row.scope.empty() && each.outlook->scope == row.scope; });
    if (job == jobs.end()) job = jobs.insert(job, {&row});
    if (row.subject == row.set_by) job->outlook = &row;
    job->members.push_back(row.subject);
    job->criticality = std::min(job->criticality, tracked.criticality);
  }
  return jobs;
}

Duration lead_of(Plant& plant, const DueStatus& job) {
  return lead_time(job.forecast, plant.tracked(job.set_by).own_lead, plant.rules().orders);
}

Briefing scheduled_briefing(Plant& plant, const Job& job, SubjectId subject, Time now) {
  Briefing briefing = briefing_for(plant, plant.subject(subject).value(), job.outlook->task, now);
  briefing.priority = priority_of(job.criticality, job.outlook->forecast.due <= now);
  briefing.reason = reason_for(*job.outlook, now, plant.rules().zone);
  return briefing;
}

Order raise_scheduled(Plant& plant, const Job& job, Time now) {
  const DueStatus& row = *job.outlook;
  Order order{0, row.subject, row.scope, row.task, Cause::schedule, scheduled_briefing(plant, job, row.subject, now)};
  order.raised = now;
  order.due = row.forecast.due;
  announce(plant, order, "raised", by_zerk, order.briefing.reason, now);
  return order;
}

void follow(Plant& plant, const Job& job, Order& order, bool corrected, Time now) {
  const Time due = job.outlook->forecast.due;
  Briefing briefing = scheduled_briefing(plant, job, order.subject, now);
  const bool moved =
      due < latest && (std::chrono::abs(due - order.due) >= least_move || (due <= now) != (order.due <= now));
  const std::string reason = std::exchange(briefing.reason, order.briefing.reason);
  // A priority that has gone up stays up, however the forecast wavers.
  if (!corrected) briefing.priority = std::min(briefing.priority, order.briefing.priority);
  const bool new_crew = briefing.crew != order.briefing.crew;
  const bool rewritten = briefing != order.briefing;
  if (!moved && !rewritten && !corrected) return;
  order.briefing = std::move(briefing);
  order.briefing.reason = reason;
  if (moved) order.due = due;
  if (!rewritten) return save_order(plant.db(), order);
  announce(plant, order, new_crew ? "moved" : "updated", by_zerk, order.briefing.instructions, now);
}

/// Leaves `order` open or closed, as the job now calls for.
void reconsider(Plant& plant, const Job& job, Order& order, bool corrected, Time now) {
  // One raised in the future was raised by a clock that has since been put right.
  const bool may_go = (corrected || order.raised > now + one_day) && order.status != OrderStatus::started;
  const Time due = job.outlook->forecast.due;
  if (!may_go || due - now <= lead_of(plant, *job.outlook) * 3 / 2) return follow(plant, job, order, corrected, now);
  const std::string when = due < latest ? "until " + plant.rules().zone.date(due) : "at the present rate";
  close_order(plant, order, OrderStatus::cancelled, by_zerk, fmt::format("After a correction it is not due {}.", when),
              now);
}

/// Why an order that no job claims cannot stay open; empty where it can.
std::string_view reason_to_cancel(Plant& plant, const Order& order) {
  const Tracked& tracked = plant.tracked(order.subject);
  if (plant.unschedulable().contains(order.subject)) return "";
  if (tracked.kind == SubjectKind::lot && order.task == TaskKind::inspect) return "";
  if (tracked.status == Status::retired)
    return tracked.kind == SubjectKind::lot ? "The lot is empty." : "The point is retired.";
  if (order.cause != Cause::schedule) return "";
  return tracked.status == Status::laid_up ? "The point is laid up." : "The row no longer calls for this job.";
}

std::vector<Order> open_orders_of_group(Plant& plant, const std::vector<SubjectId>& group) {
  std::vector<Order> orders;
  for (const SubjectId id : group) {
    const Tracked& tracked = plant.tracked(id);
    const bool ask_scope = id == group.front() && tracked.in_sump() && tracked.status != Status::retired;
    for (Order& order : open_orders_of(plant.db(), id, ask_scope ? tracked.scope : "")) {
      const bool ours = order.subject == id || order.task == tracked.task;
      if (ours && std::ranges::count(orders, order.id, &Order::id) == 0) orders.push_back(std::move(order));
    }
  }
  return orders;
}

}  // namespace

Time next_action(Plant& plant, const DueStatus& job) {
  const JobState state = plant.tracked(job.subject).job(job.task);
  if (state.stage == Stage::unknown) return earliest;
  if (state.stage == Stage::settled || job.forecast.due >= latest) return latest;
  const Duration offset = state.stage == Stage::no_order ? -lead_of(plant, job) : Duration(1);
  return std::max(job.forecast.due + offset, state.not_before);
}

Time settle_orders(Plant& plant, const std::vector<SubjectId>& group, const std::vector<DueStatus>& rows,
                   bool corrected, Time now) {
  const std::vector<Job> jobs = jobs_of(plant, rows);
  std::vector<Order> orders = open_orders_of_group(plant, group);
  for (Order& order : orders) {
    const auto job = std::ranges::find_if(jobs, [&](const Job& each) { return each.has(order); });
    if (job != jobs.end()) {
      if (order.cause == Cause::schedule) reconsider(plant, *job, order, corrected, now);
    } else if (const auto reason = reason_to_cancel(plant, order); !reason.empty()) {
      close_order(plant, order, OrderStatus::cancelled, by_zerk, reason, now);
    }
  }
  std::erase_if(orders, [](const Order& order) { return !order.is_open(); });

  Time next = latest;
  for (const Job& job : jobs) {
    const DueStatus& row = *job.outlook;
    auto order = std::ranges::find_if(orders, [&](const Order& each) {
      return each.task == row.task && (each.subject == row.subject || (!row.scope.empty() && each.scope == row.scope));
    });
    JobState& state = plant.tracked(row.subject).job(row.task);
    if (order == orders.end()) {
      state = {Stage::no_order, quiet_until(plant.db(), row.subject, row.scope, row.task).value_or(earliest)};
      if (now >= next_action(plant, row)) order = orders.insert(order, raise_scheduled(plant, job, now));
    }
    if (order == orders.end()) {
      next = std::min(next, next_action(plant, row));
    } else {
      const bool waiting = order->cause == Cause::schedule && !order->lateness_told && !order->overdue(now);
      state = {waiting ? Stage::ordered : Stage::settled, order->deferred_until.value_or(earliest)};
    }
  }
  for (Order& order : orders) {
    if (order.lateness_told) continue;
    order.lateness_told = order.overdue(now);
    if (order.lateness_told) {
      announce(plant, order, "overdue", by_zerk, "", now);
    } else {
      next = std::min(next, overdue_at(order));
    }
  }
  return next;
}

}  // namespace zerk
