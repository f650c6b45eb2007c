#include "daemon/work/briefings.hpp"

#include "daemon/plant/due_statuses.hpp"
#include "daemon/work/announce.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_sump_points_named = 12;
constexpr std::size_t longest_reason_bytes = 1000;

std::vector<std::string> sump_points(Plant& plant, SubjectId id) {
  const auto group = group_of(plant, id);
  std::vector<std::string> names;
  for (const SubjectId member : group) {
    if (names.size() == most_sump_points_named) {
      names.push_back(fmt::format("and {} more", group.size() - names.size()));
      break;
    }
    names.push_back(Subject{load_subject(plant.db(), member).value()}.name());
  }
  return names;
}

int greasings_since_fitting(Plant& plant, SubjectId id) {
  int count = 0;
  for (const Service& service : services_of(plant.db(), id)) {
    count = service.task == TaskKind::replace ? 0 : count + (service.task == TaskKind::grease ? 1 : 0);
  }
  return count;
}

}  // namespace

std::optional<Spare> spare_for(Plant& plant, const Subject& subject, Time now) {
  const auto lots = lots_of_bearing(plant.db(), subject.listing.bearing_key);
  if (lots.empty()) return std::nullopt;
  const auto queue = points_awaiting_bearing(plant.db(), subject.listing.bearing_key);
  auto spoken_for = static_cast<double>(std::ranges::find(queue, subject.stored.id) - queue.begin());
  for (const SubjectId id : lots) {
    const auto rows = due_statuses_of(plant, id, now);
    if (rows.empty() || rows.front().forecast.used >= 1) continue;
    const Subject stock = plant.subject(id).value();
    spoken_for -= stock.in_stock();
    if (spoken_for < 0) return Spare{id, stock.lot->lot, stock.lot->store, stock.lot->packed};
  }
  return std::nullopt;
}

std::string lubricant_in(Plant& plant, const Subject& subject) {
  const auto& named_before = subject.stored.state.filled_with;
  std::string lubricant = named_before.empty() ? subject.listing.lubricant : named_before;
  for (const Service& service : services_of(plant.db(), subject.stored.id)) {
    if (!service.lubricant.empty()) lubricant = service.lubricant;
  }
  return lubricant;
}

Briefing briefing_for(Plant& plant, const Subject& subject, TaskKind task, Time now) {
  if (subject.lot) return brief(*subject.lot, subject.assessment.value(), task);
  Circumstances circumstances;
  if (task == TaskKind::replace) {
    circumstances.spare = spare_for(plant, subject, now);
  } else if (task != TaskKind::inspect) {
    circumstances.greasings_done = greasings_since_fitting(plant, subject.stored.id);
    const MixVerdict mix = check_mix(lubricant_in(plant, subject), subject.listing.lubricant, plant.rules().knowledge);
    if (mix.purge) circumstances.purge_note = mix.note;
    if (!subject.listing.sump.empty()) circumstances.sump_points = sump_points(plant, subject.stored.id);
  }
  return brief(subject.point.value(), subject.assessment.value(), task, circumstances, plant.rules().zone);
}

Order raise_or_add(Plant& plant, const Subject& subject, TaskKind task, Cause cause, Priority priority,
                   const std::string& reason, std::string_view by, Time now) {
  // A store shares its inspections, and a sump its oil changes.
  const bool shared = subject.lot.has_value() == (task == TaskKind::inspect);
  const std::string scope = shared ? plant.tracked(subject).scope : "";
  const Time due = std::chrono::floor<std::chrono::seconds>(now + time_allowed(priority));
  for (Order& order : open_orders_of(plant.db(), subject.stored.id, scope)) {
    if (order.task != task) continue;
    if (order.briefing.reason.size() < longest_reason_bytes) order.briefing.reason += " " + reason;
    if (order.cause == Cause::schedule) order.cause = cause;
    order.briefing.priority = std::min(order.briefing.priority, priority);
    order.due = std::min(order.due, due);
    announce(plant, order, "updated", by, reason, now);
    return order;
  }
  Order order{0, subject.stored.id, scope, task, cause, briefing_for(plant, subject, task, now)};
  order.briefing.priority = priority;
  order.briefing.reason = reason;
  order.raised = now;
  order.due = due;
  announce(plant, order, "raised", by, reason, now);
  return order;
}

}  // namespace zerk
