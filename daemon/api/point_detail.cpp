#include "daemon/api/point_detail.hpp"

#include "daemon/api/lists.hpp"
#include "daemon/json/records.hpp"
#include "daemon/plant/due_statuses.hpp"
#include "daemon/work/alarms.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

constexpr int most_records_shown = 100;

/// What only the plant's memory knows.
struct LivePoint {
  Subject subject;
  std::vector<DueStatus> outlooks;
  std::string scope, alarm_owner;
};

json::object audit_json(const Event& event) {
  return {{"at", json_time(event.at)},
          {"by", event.by},
          {"action", event.action},
          {"detail", event.detail},
          {"order_id", or_null(event.order)}};
}

json::object detail_json(const ApiCall& call, const LivePoint& live, Database& db) {
  const Subject& subject = live.subject;
  const StoredSubject& stored = subject.stored;
  const auto open = open_orders_of(db, stored.id, live.scope);
  const auto job_json = [&](const DueStatus& outlook) {
    json::object job = due_status_json(outlook, subject.listing);
    const auto order = std::ranges::find(open, outlook.task, &Order::task);
    job["order_id"] = order == open.end() ? nullptr : json::value(order->id);
    job["assignee"] = order == open.end() ? "" : order->assignee;
    return job;
  };
  const bool lot = stored.kind == SubjectKind::lot;
  return {
      {"id", stored.id},
      {"kind", name_of(stored.kind)},
      {"asset", cell(stored.cells, lot ? "lot" : "asset")},
      {"point", lot ? default_point : cell(stored.cells, "point")},
      {"cells", cells_json(stored.cells)},
      {"in_stock", subject.lot ? json::value(subject.in_stock()) : nullptr},
      {"assessment", subject.assessment ? json::value(full_assessment_json(subject, call.rules().knowledge)) : nullptr},
      {"faults", json_list(subject.faults, fault_json)},
      {"schedule", json_list(live.outlooks, job_json)},
      {"orders", json_list(latest_orders_of(db, stored.id, live.scope, most_records_shown),
                           [&](const Order& order) { return order_json(order, call.now); })},
      {"services", stored_items(db, service_list, {.filters = {{"point_id", stored.id}}, .limit = most_records_shown})},
      {"audit", json_list(latest_events_of(db, stored.id, most_records_shown), audit_json)},
      {"alarms", stored_items(db, alarm_list, {.filters = {{"owner", live.alarm_owner}}})}};
}

}  // namespace

json::object full_assessment_json(const Subject& subject, const Knowledge& knowledge) {
  if (subject.point) return assessment_json(*subject.assessment, *subject.point, knowledge);
  json::object object = assessment_json(*subject.assessment);
  for (const char* list : {"methods", "suggestions"}) object[list] = json::array();
  return object;
}

Answer point_answer(const ApiCall& call, SubjectId id) {
  const auto live = call.host.read([&](Plant& plant) -> Result<LivePoint> {
    auto subject = plant.subject(id);
    if (!subject) return pass_on(subject);
    const Tracked& tracked = plant.tracked(*subject);
    return LivePoint{std::move(*subject), due_statuses_of(plant, id, call.now), tracked.scope, alarm_owner(tracked)};
  });
  if (!live) return pass_on(live);
  return json_answer(call.host.query([&](Database& db) { return detail_json(call, *live, db); }));
}

}  // namespace zerk
