#include "daemon/review/scheduled_orders.hpp"

#include <algorithm>
#include <tuple>

#include "daemon/review/announce.hpp"
#include "daemon/review/briefings.hpp"
#include "daemon/state/act.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {
namespace {

using Stage = OrderStage::Stage;

/// A forecast wavers by seconds with every reading. An order's date moves only for more than that.
constexpr Duration least_move = std::chrono::minutes(1);

TrackedTask& task_of(const ReadTx& tx, const DueStatus& status) {
  TrackedTask* task = tx.points().point(status.subject).find_task(status.key());
  ZERK_ASSERT(task != nullptr);
  return *task;
}

Duration lead_of(const ReadTx& tx, const DueJob& job) {
  return lead_time(job.lead().forecast, task_of(tx, job.lead()).clock.own_lead, tx.rules().orders);
}

/// One review of one group's orders.
class OrderReview {
 public:
  OrderReview(WriteTx& tx, const std::vector<SubjectId>& group, std::optional<Change> change, Time now)
      : tx_(tx), change_(change), now_(now) {
    for (const SubjectId id : group) std::ranges::move(open_orders_of(tx.db(), id), back_inserter(unclaimed_));
    // Where two are for one job, as when points are joined in a sump, the first stays.
    std::ranges::sort(unclaimed_, {}, [](const Order& order) {
      return std::tuple(order.cause == Cause::schedule, order.status != OrderStatus::started, order.id);
    });
  }

  void settle(const DueJob& job) {
    std::optional<Order> order = claim_order(job);
    if (order) reconsider(job, *order);
    if (order && !order->is_open()) order.reset();
    std::optional<Time> quiet;
    if (!order) {
      quiet = quiet_until(job);
      set_stage(job, {job.active ? Stage::no_order : Stage::settled, quiet.value_or(earliest)});
      const Time raise_at = next_action(tx_, job);
      if (now_ >= raise_at) {
        order = raise(job);
      } else {
        outcome.next = std::min(outcome.next, raise_at);
      }
    }
    if (order) {
      tell_if_overdue(*order);
      const bool waiting = order->cause == Cause::schedule && !order->lateness_told;
      set_stage(job, {waiting ? Stage::ordered : Stage::settled, order->deferred_until.value_or(earliest)});
    }
    const auto id = order ? std::optional(order->id) : std::nullopt;
    for (const DueStatus& member : job.members) outcome.rows.push_back({member, id, quiet, &member == &job.lead()});
  }

  /// Inspections, and orders whose task is no longer in use.
  void settle_unclaimed() {
    for (Order& order : unclaimed_) {
      if (const auto reason = reason_to_cancel(order); !reason.empty()) {
        withdraw(order, reason);
        continue;
      }
      follow_rows(order);
      tell_if_overdue(order);
    }
  }

  SettledOrders outcome;

 private:
  bool corrected() const { return change_ == Change::correction; }

  void withdraw(Order& order, std::string_view reason) {
    close_order(tx_, order, OrderStatus::cancelled, by_zerk, reason, now_);
  }

  void set_stage(const DueJob& job, OrderStage stage) {
    for (const DueStatus& member : job.members) task_of(tx_, member).order = stage;
  }

  std::optional<Order> claim_order(const DueJob& job) {
    std::optional<Order> kept;
    for (auto each = unclaimed_.begin(); each != unclaimed_.end();) {
      const DueStatus* member = job.member(each->subject, each->key());
      const bool ours = member != nullptr &&
                        (each->cause == Cause::schedule ? task_of(tx_, *member).clock.status == Status::active : !kept);
      if (!ours) {
        ++each;
        continue;
      }
      if (kept) {
        withdraw(*each, fmt::format("Order {} is for the same work.", kept->id));
      } else {
        kept = std::move(*each);
      }
      each = unclaimed_.erase(each);
    }
    if (kept && (kept->scope != job.sump || kept->task != job.lead().task)) {
      kept->scope = job.sump;
      kept->task = job.lead().task;
      save_order(tx_.db(), *kept);
    }
    return kept;
  }

  /// What the job's newest order, if it was skipped or cancelled, says of the next.
  std::optional<Time> quiet_until(const DueJob& job) const {
    LastOrder newest;
    for (const DueStatus& member : job.members) {
      if (const LastOrder own = last_order(tx_.db(), member.subject, member.key()); own.id > newest.id) newest = own;
    }
    return newest.quiet_until;
  }

  Briefing briefing_on(const DueJob& job, SubjectId subject, TaskKey task) const {
    Briefing briefing = briefing_for(tx_, *tx_.points().subject(subject), task, now_);
    briefing.priority = priority_of(job.criticality, job.lead().forecast.due <= now_);
    briefing.reason = reason_for(job.lead(), now_, tx_.rules().zone);
    return briefing;
  }

  Order raise(const DueJob& job) {
    const DueStatus& lead = job.lead();
    Order order{0,
                lead.subject,
                job.sump,
                lead.task,
                lead.task_id,
                Cause::schedule,
                briefing_on(job, lead.subject, lead.key())};
    order.raised = now_;
    order.due = lead.forecast.due;
    announce(tx_, order, "raised", by_zerk, order.briefing.reason, now_);
    return order;
  }

  /// Leaves `order` open or closed, as the job now calls for.
  void reconsider(const DueJob& job, Order& order) {
    if (order.cause != Cause::schedule) return follow_rows(order);
    // One raised in the future was raised by a clock that has since been put right.
    const bool may_go = (corrected() || order.raised > now_ + one_day) && order.status != OrderStatus::started;
    if (!may_go || !is_far_off(tx_, job, now_)) return follow_forecast(job, order);
    const Time due = job.lead().forecast.due;
    withdraw(order, due < latest ? fmt::format("After a change it is not due until {}.", tx_.rules().zone.date(due))
                                 : "After a change it has no date.");
  }

  void follow_forecast(const DueJob& job, Order& order) {
    const Time due = job.lead().forecast.due;
    Briefing briefing = briefing_on(job, order.subject, order.key());
    const bool moved =
        due < latest && (std::chrono::abs(due - order.due) >= least_move || (due <= now_) != (order.due <= now_));
    // A priority that has gone up stays up, however the forecast wavers.
    if (!corrected()) briefing.priority = std::min(briefing.priority, order.briefing.priority);
    if (moved) order.due = due;
    if (!rewrite(order, std::move(briefing)) && (moved || corrected())) save_order(tx_.db(), order);
  }

  /// An order that has its own reason and priority still takes new names and instructions from the rows.
  void follow_rows(Order& order) {
    const TrackedPoint& point = tx_.points().point(order.subject);
    const bool of_former_store =
        point.kind == SubjectKind::lot && order.task == TaskKind::inspect && order.scope != point.store;
    if (!change_ || point.faulty || of_former_store) return;
    Briefing briefing = briefing_for(tx_, *tx_.points().subject(order.subject), order.key(), now_);
    briefing.priority = order.briefing.priority;
    briefing.reason = order.briefing.reason;
    rewrite(order, std::move(briefing));
  }

  /// Stores and announces it only where more than its reason differs, and then returns true.
  bool rewrite(Order& order, Briefing briefing) {
    const bool new_crew = briefing.crew != order.briefing.crew;
    order.briefing.reason = briefing.reason;
    if (briefing == order.briefing) return false;
    order.briefing = std::move(briefing);
    announce(tx_, order, new_crew ? "moved" : "updated", by_zerk, order.briefing.instructions, now_);
    return true;
  }

  /// Empty where it can stay open.
  std::string_view reason_to_cancel(const Order& order) const {
    TrackedPoint& point = tx_.points().point(order.subject);
    const bool lot = point.kind == SubjectKind::lot;
    if (point.faulty || (lot && order.task == TaskKind::inspect)) return "";
    if (point.status == Status::retired) return lot ? "The lot is empty." : "The point is retired.";
    if (order.cause != Cause::schedule) return "";
    if (point.status == Status::laid_up) return "The point is laid up.";
    const TrackedTask* task = point.find_task(order.key());
    if (task == nullptr) return "The row no longer calls for this job.";
    return task->clock.status == Status::retired ? "The task is retired." : "The task is laid up.";
  }

  void tell_if_overdue(Order& order) {
    if (order.lateness_told) return;
    order.lateness_told = order.overdue(now_);
    if (order.lateness_told) return announce(tx_, order, "overdue", by_zerk, "", now_);
    outcome.next = std::min(outcome.next, std::max(order.due, order.deferred_until.value_or(earliest)) + Duration(1));
  }

  WriteTx& tx_;
  std::optional<Change> change_;
  Time now_;
  std::vector<Order> unclaimed_;
};

}  // namespace

Time next_action(const ReadTx& tx, const DueJob& job) {
  const auto [stage, not_before] = task_of(tx, job.lead()).order;
  const Time due = job.lead().forecast.due;
  if (stage == Stage::unknown) return earliest;
  if (stage == Stage::settled || due >= latest) return latest;
  return std::max(due + (stage == Stage::no_order ? -lead_of(tx, job) : Duration(1)), not_before);
}

bool is_far_off(const ReadTx& tx, const DueJob& job, Time now) {
  return job.lead().forecast.due - now > lead_of(tx, job) * 3 / 2;
}

SettledOrders settle_orders(WriteTx& tx, const std::vector<SubjectId>& group, const std::vector<DueJob>& jobs,
                            std::optional<Change> change, Time now) {
  OrderReview orders(tx, group, change, now);
  for (const DueJob& job : jobs) orders.settle(job);
  orders.settle_unclaimed();
  return std::move(orders.outcome);
}

}  // namespace zerk
