#include "daemon/planning/work_orders.hpp"

#include "scheduler/core/text.hpp"
#include "storage/lists/jobs.hpp"
#include "storage/records/bookings.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

constexpr std::array line_fields{
    ListField{"work_order"},
    ListField{"line", FieldType::whole},
    ListField{"day"},
    ListField{"crew"},
    ListField{"round"},
    ListField{"assignee"},
    ListField{"round_hours", FieldType::number},
    ListField{"external_id"},
    ListField{"asset"},
    ListField{"point"},
    ListField{"task"},
    ListField{"minutes", FieldType::number},
    ListField{"due"},
    ListField{"instructions"},
    ListField{"order_id", FieldType::whole},
    ListField{"done_at", FieldType::time},
    ListField{"done_by"},
    ListField{"note"},
};

/// The time in it keeps a number from coming again after a restore.
std::string next_number(Database& db, Time now) {
  const auto seconds =
      std::chrono::floor<std::chrono::seconds>(now - Time(std::chrono::sys_days(std::chrono::year(2026) / 1 / 1)));
  const std::int64_t number = std::max(meta_number(db, "last_work_order") + 1, seconds.count());
  set_meta(db, "last_work_order", number);
  return fmt::format("Z{}", number);
}

/// A repeat reads as its task's latest order does, and is done where work on that task is recorded for its day.
std::optional<Order> as_order(const Database& db, const Booking& repeat, const Zone& zone) {
  const auto last = latest_order_for(db, repeat.subject, repeat.task);
  if (!last) return std::nullopt;
  Order order{0, repeat.subject, 0, repeat.task.kind, repeat.task.id, Cause::schedule, last->briefing};
  order.assignee = repeat.assignee;
  order.due = repeat.due_by;
  order.planned = repeat.day;
  if (const auto done = work_of_day(db, repeat.subject, repeat.task, repeat.day, zone)) {
    order.closed = done->at;
    order.closed_by = done->by;
    order.note = done->note;
  }
  return order;
}

std::map<std::string, std::vector<Order>> numbered_in(const Database& db, Days week, const Zone& zone) {
  std::map<std::string, std::vector<Order>> by_number;
  for (Order& order : numbered_orders(db, week.first, week.last))
    by_number[order.work_order].push_back(std::move(order));
  for (const Booking& repeat : bookings_from(db, week.first)) {
    if (repeat.work_order.empty() || repeat.day > week.last) continue;
    auto& orders = by_number[repeat.work_order];
    const auto is_raised = [&](const Order& each) {
      return each.subject == repeat.subject && each.key() == repeat.task;
    };
    if (auto order = std::ranges::any_of(orders, is_raised) ? std::nullopt : as_order(db, repeat, zone))
      orders.push_back(std::move(*order));
  }
  return by_number;
}

std::vector<const Order*> in_walking_order(const Database& db, const std::vector<Order>& orders) {
  std::vector<PlannedJob> jobs;
  jobs.reserve(orders.size());
  std::vector<Visit> stops;
  for (const Order& order : orders) {
    const Briefing& told = order.briefing;
    jobs.push_back({.subject = order.subject,
                    .asset = told.asset,
                    .point = told.point,
                    .area = told.area,
                    .route_order = route_order_of(db, order.subject, order.key()),
                    .task = order.task,
                    .task_id = order.task_id});
    stops.push_back({&jobs.back()});
  }
  put_in_walking_order(stops);
  std::vector<const Order*> sorted;
  sorted.reserve(stops.size());
  for (const Visit& stop : stops) sorted.push_back(&orders[static_cast<std::size_t>(stop.job - jobs.data())]);
  return sorted;
}

std::string round_in_words(const Order& order) {
  const Briefing& told = order.briefing;
  std::vector<std::string_view> parts{told.route.empty() ? told.area : told.route, told.lubricant};
  if (needs_stop(order.task, told.machine_state)) parts.emplace_back("machine stopped");
  std::erase(parts, "");
  return join(parts, ", ");
}

}  // namespace

Numbered number_work_orders(WriteTx& tx, Days week, const std::optional<std::string>& crew, Time now) {
  const DayPlan plan = plan_for(tx.db(), planning_facts(tx.db(), tx.rules(), now), week, crew);
  std::map<RoundKey, std::vector<Visit>> rounds;
  for (const Visit& visit : plan.visits) {
    if (visit.is_released() && (visit.has_order() ? visit.job->order->work_order : visit.booking()->work_order).empty())
      rounds[round_of(visit)].push_back(visit);
  }
  Numbered counts{std::ssize(rounds)};
  for (const auto& [key, visits] : rounds) {
    const std::string number = next_number(tx.db(), now);
    counts.orders += std::ssize(visits);
    for (const Visit& visit : visits) {
      if (visit.has_order()) {
        number_order(tx.db(), visit.job->order->id, visit.day, number);
      } else {
        Booking booking = *visit.booking();
        booking.work_order = number;
        save_booking(tx.db(), booking);
      }
    }
  }
  return counts;
}

ListFields work_order_fields() { return line_fields; }

std::vector<ListRow> work_order_lines(const Database& db, const Zone& zone, Days week,
                                      const std::optional<std::string>& crew) {
  std::vector<ListRow> rows;
  for (auto& [number, orders] : numbered_in(db, week, zone)) {
    std::erase_if(orders, [&](const Order& order) {
      return order.briefing.crew != crew.value_or(order.briefing.crew) || order.status > OrderStatus::completed;
    });
    double minutes = 0;
    for (const Order& order : orders) minutes += order.briefing.minutes;
    std::int64_t line = 0;
    for (const Order* order : in_walking_order(db, orders)) {
      const Briefing& told = order->briefing;
      rows.push_back({number, ++line, iso_date(order->planned.value()), told.crew, round_in_words(*order),
                      order->assignee, std::round(minutes / 60 * 100) / 100, told.external_id, told.asset, told.point,
                      std::string(task_title(order->task, told.title)), told.minutes, zone.date(order->due),
                      told.instructions, order->id != 0 ? ListValue(order->id) : ListValue(),
                      order->closed ? ListValue(*order->closed) : ListValue(), order->closed_by,
                      order->closed ? order->note : ""});
    }
  }
  return rows;
}

std::optional<Service> work_of_day(const Database& db, SubjectId subject, TaskKey task, Day day, const Zone& zone) {
  for (Service& service : services_of(db, subject)) {
    if (service.key() == task && zone.day_of(service.at) == day) return std::move(service);
  }
  return std::nullopt;
}

WorkOrder find_work_order(const Database& db, std::string_view number) {
  WorkOrder found{orders_numbered(db, number), bookings_numbered(db, number)};
  // A repeat that has got its order is there twice.
  std::erase_if(found.orders, [&](const Order& order) {
    return std::ranges::any_of(
        found.repeats, [&](const Booking& each) { return each.subject == order.subject && each.task == order.key(); });
  });
  return found;
}

}  // namespace zerk
