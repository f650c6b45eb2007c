#include "daemon/work/order_actions.hpp"

#include "daemon/plant/due_statuses.hpp"
#include "daemon/work/announce.hpp"
#include "daemon/work/briefings.hpp"
#include "daemon/work/review.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

constexpr std::size_t longest_text_bytes = 4000;
constexpr Duration longest_deferral = 366 * one_day;

Result<Order> find_open_order(Plant& plant, OrderId id, std::string_view text, const Act& act) {
  if (const auto fit = check_texts({text, act.by}); !fit) return pass_on(fit);
  auto order = find_order(plant, id);
  if (order && !order->is_open())
    return refuse(Error::Kind::conflict, "order {} is {} already", id, name_of(order->status));
  return order;
}

Result<Order> reviewed(Plant& plant, const Order& order, Time now) {
  review_after_act(plant, order.subject, false, now);
  return find_order(plant, order.id);
}

Result<Order> close_undone(Plant& plant, OrderId id, OrderStatus as, const std::string& reason, const Act& act) {
  if (auto repeated = find_order(plant, id); repeated && repeated->status == as) return repeated;
  auto order = find_open_order(plant, id, reason, act);
  if (!order) return order;
  if (as == OrderStatus::skipped && trim(reason).empty()) return refuse("skipping order {} needs a reason", id);
  for (const DueStatus& row : due_statuses_of(plant, order->subject, act.now)) {
    if (row.task == order->task) order->quiet_until = act.now + quiet_time(as, row.forecast, plant.rules().orders);
  }
  close_order(plant, *order, as, act.by, reason, act.now);
  return reviewed(plant, *order, act.now);
}

}  // namespace

Result<void> check_texts(std::initializer_list<std::string_view> texts) {
  for (const std::string_view text : texts) {
    if (text.size() > longest_text_bytes) return refuse("{} is longer than {} bytes", quote(text), longest_text_bytes);
    if (!is_utf8(text)) return refuse("{} is not UTF-8 text", quote(text));
  }
  return {};
}

void review_after_act(Plant& plant, SubjectId id, bool corrected, Time now) {
  const Tracked& tracked = plant.tracked(id);
  auto members = tracked.in_sump() ? points_of_sump(plant.db(), tracked.scope_name()) : std::vector<SubjectId>();
  // Open orders name their spares.
  if (tracked.kind == SubjectKind::lot)
    members = points_awaiting_bearing(plant.db(), plant.subject(id).value().listing.bearing_key);
  members.insert(members.begin(), id);
  for (const SubjectId member : members) {
    plant.changed(member);
    plant.agenda().mark_for_review(member, corrected);
  }
  for (const SubjectId member : members) {
    if (plant.agenda().awaits_review(member)) review(plant, member, now);
  }
}

Result<Order> find_order(Plant& plant, OrderId id) {
  auto order = load_order(plant.db(), id);
  if (!order) return refuse(Error::Kind::not_found, "there is no order {}", id);
  return std::move(*order);
}

Result<Order> assign_order(Plant& plant, OrderId id, const std::string& assignee, const Act& act) {
  auto order = find_open_order(plant, id, assignee, act);
  if (!order || order->assignee == trim(assignee)) return order;
  order->assignee = trim(assignee);
  if (order->status <= OrderStatus::assigned)
    order->status = order->assignee.empty() ? OrderStatus::open : OrderStatus::assigned;
  announce(plant, *order, "assigned", act.by, order->assignee.empty() ? "to nobody" : "to " + order->assignee, act.now);
  return order;
}

Result<Order> start_order(Plant& plant, OrderId id, const Act& act) {
  auto order = find_open_order(plant, id, "", act);
  if (!order || order->status == OrderStatus::started) return order;
  order->status = OrderStatus::started;
  if (order->assignee.empty()) order->assignee = act.by;
  announce(plant, *order, "started", act.by, "", act.now);
  return order;
}

Result<Order> defer_order(Plant& plant, OrderId id, Time until, const std::string& reason, const Act& act) {
  auto order = find_open_order(plant, id, reason, act);
  if (!order || order->deferred_until == until) return order;
  if (trim(reason).empty()) return refuse("deferring order {} needs a reason", id);
  const std::string when = plant.rules().zone.date_time(until);
  if (until <= act.now) return refuse("order {} cannot be deferred until {}, which has passed", id, when);
  if (until > act.now + longest_deferral) return refuse("{} is over a year away: lay the point up instead", when);
  order->status = OrderStatus::deferred;
  order->deferred_until = until;
  order->lateness_told = false;
  order->note = reason;
  announce(plant, *order, "deferred", act.by, fmt::format("until {}: {}", when, reason), act.now);
  return reviewed(plant, *order, act.now);
}

Result<Order> skip_order(Plant& plant, OrderId id, const std::string& reason, const Act& act) {
  return close_undone(plant, id, OrderStatus::skipped, reason, act);
}

Result<Order> cancel_order(Plant& plant, OrderId id, const std::string& reason, const Act& act) {
  return close_undone(plant, id, OrderStatus::cancelled, reason, act);
}

Result<Order> report_problem(Plant& plant, SubjectId id, const std::string& note, bool urgent, std::optional<Time> at,
                             const Act& act) {
  if (const auto fit = check_texts({note, act.by}); !fit) return pass_on(fit);
  if (trim(note).empty()) return refuse("a problem report needs a note that says what is wrong");
  const auto subject = plant.subject(id);
  if (!subject) return pass_on(subject);
  const Tracked& tracked = plant.tracked(*subject);
  if (tracked.status == Status::retired)
    return refuse(Error::Kind::conflict, "{} is not in use", quote(subject->name()));

  Event report{0, at.value_or(act.now), id, {}, "reported", act.by, note};
  if (const auto earlier = order_of_event(plant.db(), report)) return find_order(plant, *earlier);
  const Priority priority =
      urgent ? Priority::urgent : std::min(Priority::normal, priority_of(tracked.criticality, false));
  const std::string reason = fmt::format("Reported{} on {}: {}", act.by.empty() ? "" : " by " + act.by,
                                         plant.rules().zone.date_time(report.at), trim(note));
  const Order order =
      raise_or_add(plant, *subject, TaskKind::inspect, Cause::report, priority, reason, act.by, act.now);
  report.order = order.id;
  add_event(plant.db(), report);
  return reviewed(plant, order, act.now);
}

}  // namespace zerk
