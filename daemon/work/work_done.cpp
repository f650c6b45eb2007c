#include "daemon/work/work_done.hpp"

#include "daemon/plant/due_statuses.hpp"
#include "daemon/plant/record_reading.hpp"
#include "daemon/work/announce.hpp"
#include "daemon/work/briefings.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

constexpr double largest_quantity_g = 1e6;

bool is_oil_task(TaskKind task) { return task == TaskKind::oil_change || task == TaskKind::oil_sample; }
bool brings_lubricant(TaskKind task) {
  return task == TaskKind::grease || task == TaskKind::refill || task == TaskKind::oil_change;
}

bool can_be_done(TaskKind task, const Tracked& tracked) {
  if (task == TaskKind::inspect || (is_oil_task(task) && is_oil_task(tracked.task))) return true;
  return task == TaskKind::replace ? tracked.kind == SubjectKind::point : restarts(task, tracked.task);
}

Result<void> check_work(Plant& plant, TaskKind task, const Work& work, const Act& act) {
  if (auto fit = check_texts({work.lubricant, work.note, act.by}); !fit) return fit;
  if (work.at > act.now + clock_tolerance) {
    return refuse("the work is dated {}, which is in the future", plant.rules().zone.date_time(*work.at));
  }
  if (work.quantity_g && !(*work.quantity_g > 0 && *work.quantity_g <= largest_quantity_g)) {
    return refuse("quantity_g is {}, but must be above 0 and at most {}", *work.quantity_g, largest_quantity_g);
  }
  if (work.lab_result && task != TaskKind::oil_sample) return refuse("only an oil sample has a lab result");
  return {};
}

/// Fills in what was left out, and compares the rest with the plan.
Service service_for(Plant& plant, const Subject& subject, TaskKind task, const Work& work, const Act& act) {
  Service service{0, subject.stored.id, task, work.at.value_or(act.now), {}, act.by, work.quantity_g};
  service.lubricant = trim(work.lubricant);
  service.note = work.note;
  const SiteRules& rules = plant.rules();
  for (const DueStatus& row : due_statuses_of(plant, subject.stored.id, act.now)) {
    if (row.task != task) continue;
    service.on_time = service.at <= row.forecast.due + from_hours(row.forecast.cycle_h * rules.orders.time_tolerance);
    if (!row.quantity_g || task == TaskKind::replace) continue;
    service.quantity_g = work.quantity_g.value_or(*row.quantity_g);
    service.right_amount =
        std::abs(*service.quantity_g - *row.quantity_g) <= *row.quantity_g * rules.orders.amount_tolerance;
  }
  const std::string& planned = subject.listing.lubricant;
  if (service.lubricant.empty() && (brings_lubricant(task) || task == TaskKind::replace)) service.lubricant = planned;
  if (!brings_lubricant(task)) return service;
  if (!planned.empty()) service.right_lubricant = same_lubricant(planned, service.lubricant, rules.knowledge);
  service.allowance = check_mix(lubricant_in(plant, subject), service.lubricant, rules.knowledge).interval_factor;
  return service;
}

std::string service_detail(Plant& plant, const Service& service) {
  std::string detail = fmt::format("{} at {}", name_of(service.task), plant.rules().zone.date_time(service.at));
  if (service.quantity_g) detail += fmt::format(", {} g", rounded(*service.quantity_g, 1));
  if (!service.lubricant.empty()) detail += ", " + service.lubricant;
  if (service.allowance < 1)
    detail += fmt::format("; the lubricants do not mix, so the next interval is {} % of normal",
                          rounded(service.allowance * 100));
  return service.note.empty() ? detail : detail + ". " + service.note;
}

void take_lab_result(Plant& plant, const Subject& subject, const Service& sample, LabResult result, const Act& act) {
  const Event event{0, sample.at, sample.subject, sample.order, "lab_result", act.by, std::string(name_of(result))};
  if (has_event(plant.db(), event)) return;
  add_event(plant.db(), event);
  if (result == LabResult::pass) return;
  const Priority priority = std::min(Priority::high, priority_of(subject.listing.criticality, true));
  raise_or_add(plant, subject, TaskKind::oil_change, Cause::sample, priority,
               fmt::format("The oil sample of {} failed.", plant.rules().zone.date(sample.at)), act.by, act.now);
  review_after_act(plant, sample.subject, false, act.now);
}

void take_from_lot(Plant& plant, StoredSubject lot, double quantity, const std::string& note, const Act& act) {
  lot.state.issued += quantity;
  set_state(plant.db(), lot.id, lot.state);
  add_event(plant.db(),
            {0, act.now, lot.id, {}, "issued", act.by, std::string(trim(fmt::format("{} {}", quantity, note)))});
}

void draw_spare(Plant& plant, const Subject& subject, Service& service, const Act& act) {
  const auto spare = spare_for(plant, subject, act.now);
  if (!spare) return;
  take_from_lot(plant, load_subject(plant.db(), spare->id).value(), 1, "for " + subject.name(), act);
  service.lot = spare->id;
}

Service perform(Plant& plant, const Subject& subject, TaskKind task, std::optional<Order> order, const Work& work,
                const Act& act) {
  Service service = service_for(plant, subject, task, work, act);
  if (order) service.order = order->id;
  if (order && order->cause != Cause::schedule) service.on_time = !order->overdue(service.at);
  if (task == TaskKind::replace) draw_spare(plant, subject, service, act);
  add_service(plant.db(), service);
  if (is_oil_task(task)) {
    for (const SubjectId member : points_of_sump(plant.db(), subject.listing.sump)) {
      Service copy = service;
      copy.subject = member;
      copy.copy_of = service.id;
      if (member != service.subject) add_service(plant.db(), copy);
    }
  }
  if (order) {
    order->status = OrderStatus::completed;
    order->closed = service.at;
    order->closed_by = act.by;
    if (task == TaskKind::storage && !plant.tracked(subject).renewable) order->quiet_until = latest;
    order->note = work.note;
    announce(plant, *order, "completed", act.by, service_detail(plant, service), act.now);
  } else {
    add_event(plant.db(), {0, act.now, service.subject, {}, "serviced", act.by, service_detail(plant, service)});
  }
  plant.changed(service.subject);
  if (service.lot) review_after_act(plant, *service.lot, false, act.now);
  review_after_act(plant, service.subject, task != TaskKind::inspect, act.now);
  if (work.lab_result) take_lab_result(plant, subject, service, *work.lab_result, act);
  return service;
}

/// Work from before the clock's start is history: it cannot be what an open order asks for.
bool predates_clock(const Tracked& tracked, TaskKind task, std::optional<Time> at) {
  if (!at || task == TaskKind::inspect) return false;
  if (task == TaskKind::replace && tracked.task != task) return at < tracked.clocks.installed;
  return !tracked.first_due && *at < tracked.clocks.serviced;
}

}  // namespace

Result<Order> complete_order(Plant& plant, OrderId id, const Work& work, const Act& act) {
  auto order = find_order(plant, id);
  if (!order) return order;
  if (const auto fit = check_work(plant, order->task, work, act); !fit) return pass_on(fit);
  const Subject subject = plant.subject(order->subject).value();
  if (order->status == OrderStatus::completed) {
    const auto sample = work.lab_result ? service_of_order(plant.db(), id) : std::nullopt;
    if (sample) take_lab_result(plant, subject, *sample, *work.lab_result, act);
    return order;
  }
  if (!order->is_open()) {
    return refuse(Error::Kind::conflict, "order {} was {}. If the work was done, record it without an order", id,
                  name_of(order->status));
  }
  if (predates_clock(plant.tracked(subject), order->task, work.at)) {
    return refuse("order {} cannot have been done at {}, before the last service", id,
                  plant.rules().zone.date_time(*work.at));
  }
  perform(plant, subject, order->task, *order, work, act);
  return find_order(plant, id);
}

Result<Service> record_work(Plant& plant, SubjectId id, std::optional<TaskKind> task, const Work& work,
                            const Act& act) {
  const auto subject = plant.subject(id);
  if (!subject) return pass_on(subject);
  if (!subject->assessment)
    return refuse("{} cannot be scheduled: {}", quote(subject->name()), describe(subject->faults.front()));
  const Tracked& tracked = plant.tracked(*subject);
  const TaskKind done = task.value_or(tracked.task);
  if (!can_be_done(done, tracked)) {
    return refuse("{} is scheduled for {}, so {} does not apply", quote(subject->name()), name_of(tracked.task),
                  name_of(done));
  }
  if (const auto fit = check_work(plant, done, work, act); !fit) return pass_on(fit);
  for (const Service& earlier : services_of(plant.db(), id)) {
    if (earlier.task != done || earlier.at != work.at) continue;
    if (work.lab_result) take_lab_result(plant, *subject, earlier, *work.lab_result, act);
    return earlier;
  }
  std::optional<Order> order;
  for (Order& open : open_orders_of(plant.db(), id, tracked.scope)) {
    if (open.task == done && !predates_clock(tracked, done, work.at)) order = std::move(open);
  }
  return perform(plant, *subject, done, std::move(order), work, act);
}

Result<void> issue_from_lot(Plant& plant, SubjectId id, double quantity, const std::string& note, const Act& act) {
  if (auto fit = check_texts({note, act.by}); !fit) return fit;
  auto subject = plant.subject(id);
  if (!subject) return pass_on(subject);
  if (!subject->lot) return refuse("{} is not a lot", quote(subject->name()));
  if (!(quantity >= 1) || quantity != std::floor(quantity))
    return refuse("the quantity must be a whole number, at least 1");
  if (quantity > subject->in_stock()) {
    return refuse(Error::Kind::conflict, "lot {} has only {} left", quote(subject->name()), subject->in_stock());
  }
  take_from_lot(plant, subject->stored, quantity, note, act);
  review_after_act(plant, id, false, act.now);
  return {};
}

}  // namespace zerk
