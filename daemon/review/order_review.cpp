#include "daemon/review/order_review.hpp"

#include <algorithm>
#include <ranges>
#include <tuple>

#include "daemon/review/announce.hpp"
#include "daemon/review/briefings.hpp"
#include "daemon/review/cases.hpp"
#include "daemon/review/one_offs.hpp"
#include "daemon/review/released_work.hpp"
#include "daemon/state/act.hpp"
#include "storage/records/events.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/needs.hpp"
#include "storage/records/orders.hpp"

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

/// The review of one case.
class CaseReview {
 public:
  CaseReview(WriteTx& tx, Case& work, bool corrected, Time now, SettledOrders& outcome)
      : tx_(tx),
        case_(work),
        point_(tx.points().point(work.subject)),
        corrected_(corrected),
        now_(now),
        outcome_(outcome) {}

  void run() {
    // Its rows cannot be read, so nothing is known that could end or change its work.
    if (point_.faulty) {
      for (Order& order : case_.open) tell_if_overdue(order);
      return;
    }
    if (is_one_off(case_.task)) return run_one_off();
    end_needs_that_lapsed();
    std::optional<Order> order = keep_one_order();
    if (order) reconsider(*order);
    if (order && !order->is_open()) order.reset();
    const std::optional<Order> waiting = keep_one_wait(order.has_value());
    if (!order && is_wanted_now(waiting)) order = raise();
    if (order) tell_if_overdue(*order);
    for (Need& need : case_.needs) {
      if (order && std::exchange(need.order, order->id) != order->id) save_need(tx_.db(), need);
    }
    if (case_.job != nullptr) list_job(order, waiting);
  }

 private:
  void run_one_off() {
    const Order& last = case_.open.empty() ? case_.waiting.front() : case_.open.front();
    if (last.quiet_until > now_) outcome_.next = std::min(outcome_.next, *last.quiet_until);
    if (auto order = settle_one_off(tx_, last, now_)) tell_if_overdue(*order);
  }

  bool is_retired_point() const { return point_.kind == SubjectKind::point && point_.status == Status::retired; }
  Criticality criticality() const { return case_.is_scheduled() ? case_.job->criticality : point_.criticality; }
  const Forecast& forecast() const { return case_.job->lead().forecast; }

  /// Whether the machine has worn faster than whoever put the order off could know.
  bool has_outworn(const Order& order) const {
    return case_.is_scheduled() && order.put_off_to_used && forecast().used >= *order.put_off_to_used;
  }

  void end_needs_that_lapsed() {
    std::erase_if(case_.needs, [&](Need& need) {
      if (is_retired_point() && is_oil_work(need.task) && hand_to_sump(need)) return true;
      if (is_retired_point() || is_drained(need)) {
        remove_need(tx_.db(), need.id);
        return true;
      }
      if (!need.cleared || !need.order || !case_.open.empty()) return false;
      // It is kept, in case the sensor that cleared it turns out to be stuck.
      need.met = now_;
      save_need(tx_.db(), need);
      return true;
    });
  }

  /// The oil is still there for the sump's other points.
  bool hand_to_sump(Need& need) {
    const auto members = points_of_sump(tx_.db(), point_.sump);
    if (members.empty()) return false;
    need.subject = members.front();
    need.order.reset();
    save_need(tx_.db(), need);
    outcome_.to_review.push_back(need.subject);
    return true;
  }

  /// By the register's own date for the oil change.
  bool is_drained(const Need& need) const {
    if (need.cause != Cause::sample) return false;
    const auto subject = tx_.points().subject(need.subject);
    const Task* change = subject->find_task(subject->main_task(need.task));
    return change != nullptr && change->row.last_service > need.since;
  }

  void withdraw(Order& order, std::string_view reason) {
    close_order(tx_, order, OrderStatus::cancelled, by_zerk, reason, now_);
  }

  std::optional<Order> keep_one_order() {
    if (case_.open.empty()) return std::nullopt;
    Order& kept = case_.open.front();
    for (Order& other : std::span(case_.open).subspan(1))
      withdraw(other, fmt::format("Order {} is for the same work.", kept.id));
    if (case_.job == nullptr && case_.needs.empty()) return kept;
    // The rows may have changed its task's kind, or its sump. A store's inspection stays that store's.
    const auto before = std::tuple(kept.key(), kept.scope);
    kept.task = case_.task.kind;
    if (kept.cause != Cause::schedule) kept.task_id = tx_.points().subject(kept.subject)->main_task(kept.task).id;
    if (kept.task != TaskKind::inspect) kept.scope = case_.scope;
    if (std::tuple(kept.key(), kept.scope) != before) save_order(tx_.db(), kept);
    return kept;
  }

  std::optional<Order> keep_one_wait(bool has_order) {
    std::optional<Order> kept;
    for (Order& order : std::views::reverse(case_.waiting)) {
      const bool running = !has_order && !kept && now_ < *order.quiet_until;
      const bool worse = running && (case_.has_news() || has_outworn(order));
      if (running && !worse && is_still_needed(order)) {
        kept = order;
        continue;
      }
      order.quiet_until.reset();
      save_order(tx_.db(), order);
      if (worse)
        add_event(tx_.db(), {0, now_, order.subject, order.id, "resumed", std::string(by_zerk), why_resumed()});
    }
    return kept;
  }

  bool is_still_needed(const Order& skipped) const {
    if (!case_.needs.empty()) return true;
    return skipped.cause == Cause::schedule && case_.is_scheduled() && forecast().due < latest &&
           !is_disproved(skipped, case_.job->lead());
  }

  std::string why_resumed() const {
    return case_.has_news() ? "Worse news has come."
                            : "The machine has worn faster than expected since it was put off.";
  }

  void set_stage(Stage stage, const Order* put_off) {
    OrderStage found{stage};
    if (const auto until = put_off != nullptr ? end_of_wait(*put_off) : std::nullopt) {
      found.not_before = *until;
      found.put_off_to_used = put_off->put_off_to_used.value_or(found.put_off_to_used);
    }
    for (const DueStatus& member : case_.job->members) task_of(tx_, member).order = found;
  }

  /// A capped lot that has been dealt with waits for ever.
  std::optional<Time> end_of_wait(const Order& order) const {
    return order.is_open() ? order.put_off_until(now_) : order.quiet_until;
  }

  bool is_wanted_now(const std::optional<Order>& waiting) {
    Time wanted = case_.needs.empty() ? latest : waiting ? *waiting->quiet_until : earliest;
    if (case_.job != nullptr) {
      set_stage(case_.job->active ? Stage::no_order : Stage::settled, waiting ? &*waiting : nullptr);
      wanted = std::min(wanted, next_action(tx_, *case_.job));
      if (case_.job->active) booking_ = next_booking(tx_, *case_.job, now_);
      if (booking_ && booking_->opens > now_) book_earlier_if_needed(tx_, *booking_, case_.job->lead(), now_);
      if (booking_) wanted = std::min(wanted, std::max(booking_->opens, waiting ? *waiting->quiet_until : earliest));
    }
    if (wanted > now_) outcome_.next = std::min(outcome_.next, wanted);
    return wanted <= now_;
  }

  void list_job(const std::optional<Order>& order, const std::optional<Order>& waiting) {
    if (order)
      set_stage(order->cause == Cause::schedule && !order->lateness_told ? Stage::ordered : Stage::settled, &*order);
    const auto id = order ? std::optional(order->id) : std::nullopt;
    const auto until = order ? end_of_wait(*order) : waiting ? end_of_wait(*waiting) : std::nullopt;
    for (const DueStatus& member : case_.job->members)
      outcome_.rows.push_back({member, id, until, &member == &case_.job->lead()});
  }

  /// What the schedule and the needs ask together. There must be one or the other.
  Demand demand() const {
    Demand asked{Cause::schedule};
    if (!case_.needs.empty()) asked = demand_of(case_.needs, criticality());
    if (!case_.is_scheduled()) return asked;
    asked.priority = std::min(asked.priority, priority_of(criticality(), forecast().due <= now_));
    asked.due = std::min(asked.due, forecast().due);
    if (case_.needs.empty()) asked.reason = reason_for(case_.job->lead(), now_, tx_.rules().zone);
    return asked;
  }

  Briefing briefing_on(const Order& order, const Demand& asked) const {
    const TrackedPoint& point = tx_.points().point(order.subject);
    const bool of_former_store =
        point.kind == SubjectKind::lot && order.task == TaskKind::inspect && order.scope != point.store;
    Briefing briefing =
        of_former_store ? order.briefing : briefing_for(tx_, *tx_.points().subject(order.subject), order.key(), now_);
    briefing.priority = asked.priority;
    briefing.reason = asked.reason;
    return briefing;
  }

  /// Whoever brought the news.
  std::string author() const {
    const auto news = std::ranges::find_if(case_.needs, [](const Need& need) { return !need.order; });
    return news == case_.needs.end() ? std::string(by_zerk) : news->by;
  }

  Order raise() {
    const Demand asked = demand();
    Order order{0, case_.subject, case_.scope, case_.task.kind, case_.task.id, asked.cause};
    order.briefing = briefing_on(order, asked);
    order.raised = now_;
    order.due = asked.due;
    if (case_.job != nullptr) order.used_when_raised = forecast().used;
    const bool booked = case_.job != nullptr && take_release(tx_, order, booking_, now_);
    announce(tx_, order, "raised", booked && case_.needs.empty() ? booking_->by : author(), asked.reason, now_);
    return order;
  }

  /// Leaves `order` open or closed, as the case now calls for.
  void reconsider(Order& order) {
    if (!case_.needs.empty()) return follow(order, demand());
    if (const std::string reason = reason_to_withdraw(order); !reason.empty()) return withdraw(order, reason);
    follow(order, case_.is_scheduled()
                      ? demand()
                      : Demand{order.cause, order.briefing.priority, order.due, order.briefing.reason});
  }

  /// For an order that no need calls for. Empty where it stays open.
  std::string reason_to_withdraw(const Order& order) const {
    if (is_retired_point()) return "The point is retired.";
    const bool started = order.status == OrderStatus::started;
    if (order.cause != Cause::schedule) {
      const bool due_anyway = case_.is_scheduled() && !is_far_off(tx_, *case_.job, now_);
      return started || due_anyway ? "" : "What called for it no longer holds.";
    }
    if (case_.job == nullptr) return std::string(why_not_in_use(order));
    if (started || !is_far_off(tx_, *case_.job, std::max(now_, order.released_until.value_or(now_)))) return "";
    const std::string when =
        forecast().due < latest ? "is not due until " + tx_.rules().zone.date(forecast().due) : "has no date";
    // One raised in the future was raised by a clock that has since been put right.
    if (corrected_ || order.raised > now_ + one_day) return fmt::format("After a change it {}.", when);
    return is_disproved(order, case_.job->lead())
               ? fmt::format("Readings show less use than was assumed, so it {}.", when)
               : "";
  }

  std::string_view why_not_in_use(const Order& order) const {
    if (point_.status == Status::retired) return "The lot is empty.";
    if (point_.status == Status::laid_up) return "The point is laid up.";
    const TrackedTask* task = point_.find_task(order.key());
    if (task == nullptr) return "The row no longer calls for this job.";
    return task->clock.status == Status::retired ? "The task is retired." : "The task is laid up.";
  }

  /// Returns whether its date has moved.
  bool follow_date(Order& order, Time due) const {
    // News of a need does not give it more time.
    if (!corrected_ && !case_.is_scheduled()) due = std::min(due, order.due);
    const bool moved =
        due < latest && (std::chrono::abs(due - order.due) >= least_move || (due <= now_) != (order.due <= now_));
    if (moved) order.due = due;
    return moved;
  }

  void follow(Order& order, const Demand& asked) {
    const Briefing before = std::exchange(order.briefing, briefing_on(order, asked));
    Briefing& told = order.briefing;
    // A priority that has gone up stays up, however the forecast wavers.
    if (!corrected_) told.priority = std::min(told.priority, before.priority);
    const Time was_due = order.due;
    const bool moved = follow_date(order, asked.due);
    const bool new_cause = std::exchange(order.cause, asked.cause) != asked.cause;

    const bool worse = std::ranges::any_of(case_.needs, [&](const Need& need) {
      return !need.order && is_worse_news(need, criticality(), before.priority);
    });
    const bool resumed = order.put_off_until(now_) && (worse || has_outworn(order));
    if (resumed) end_deferral(order);
    if (order.planned && (moved || worse)) bring_day_forward(tx_, order, was_due, worse, now_);
    // The event that says that it is overdue will carry its new priority.
    const bool rose = told.priority < before.priority && (order.lateness_told || !order.overdue(now_));
    if (worse || rose || resumed) order.escalated = now_;

    // The schedule's reason changes with every hour, which is not worth a line in the audit trail.
    Briefing as_before = told;
    if (case_.needs.empty() && !new_cause) as_before.reason = before.reason;
    if (worse || rose) {
      announce(tx_, order, "escalated", author(), told.reason, now_);
    } else if (resumed) {
      announce(tx_, order, "resumed", by_zerk, why_resumed(), now_);
    } else if (as_before != before) {
      announce(tx_, order, told.crew != before.crew ? "moved" : "updated", author(),
               as_before.reason != before.reason ? told.reason : told.instructions, now_);
    } else if (moved || corrected_ || new_cause) {
      save_order(tx_.db(), order);
    }
  }

  static void end_deferral(Order& order) {
    if (order.status == OrderStatus::deferred) order.status = order.status_when_open();
    order.deferred_until.reset();
    order.put_off_to_used.reset();
    order.note.clear();
  }

  void tell_if_overdue(Order& order) {
    if (order.lateness_told) return;
    order.lateness_told = order.overdue(now_);
    if (order.lateness_told) return announce(tx_, order, "overdue", by_zerk, "", now_);
    outcome_.next = std::min(outcome_.next, std::max(order.due, order.deferred_until.value_or(earliest)) + Duration(1));
  }

  WriteTx& tx_;
  Case& case_;
  TrackedPoint& point_;
  bool corrected_;
  Time now_;
  SettledOrders& outcome_;
  /// For a job with no order.
  std::optional<Booking> booking_;
};

}  // namespace

Time next_action(const ReadTx& tx, const DueJob& job) {
  const auto [stage, not_before, put_off_to_used] = task_of(tx, job.lead()).order;
  const Time due = job.lead().forecast.due;
  if (stage == Stage::unknown || (job.active && job.lead().forecast.used >= put_off_to_used)) return earliest;
  if (stage == Stage::settled || due >= latest) return latest;
  return std::max(due + (stage == Stage::no_order ? -lead_of(tx, job) : Duration(1)), not_before);
}

bool is_far_off(const ReadTx& tx, const DueJob& job, Time now) {
  return job.lead().forecast.due - now > lead_of(tx, job) * 3 / 2;
}

SettledOrders settle_orders(WriteTx& tx, const std::vector<SubjectId>& group, const std::vector<DueJob>& jobs,
                            bool corrected, Time now) {
  SettledOrders outcome;
  auto cases = cases_of(tx, group, jobs);
  for (Case& each : cases) CaseReview(tx, each, corrected, now, outcome).run();
  for (const Case& each : cases) {
    if (each.task.kind == TaskKind::inspect) plan_inspection_with_greasing(tx, each.subject, false, now);
  }
  return outcome;
}

}  // namespace zerk
