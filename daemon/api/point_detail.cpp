#include "daemon/api/point_detail.hpp"

#include <algorithm>
#include <memory>

#include "daemon/api/lists.hpp"
#include "daemon/edits/voids.hpp"
#include "daemon/json/mounting.hpp"
#include "daemon/review/briefings.hpp"
#include "daemon/review/due_jobs.hpp"
#include "storage/records/events.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {
namespace {

constexpr int most_records_shown = 100;

/// What is worked out on the event loop.
struct LivePoint {
  std::shared_ptr<const Subject> subject;
  std::vector<DueStatus> statuses;
  EntityId scope = 0;
  std::string alarm_owner;
  /// What an order for each of its tasks would say.
  std::map<TaskKey, Briefing> briefings;
};

LivePoint live_point(const ReadTx& tx, const std::shared_ptr<const Subject>& subject, Time now) {
  const TrackedPoint& point = tx.points().point(subject->stored.id);
  LivePoint live{subject, due_statuses_of(tx, point.id, now), point.scope(), point.alarm_owner()};
  for (const Task& task : subject->tasks) {
    if (!task.for_fatigue) live.briefings[task.key] = briefing_for(tx, *subject, task.key, now);
  }
  return live;
}

json::object audit_json(const Event& event) {
  return {{"at", json_time(event.at)},
          {"by", event.by},
          {"action", event.action},
          {"detail", event.detail},
          {"order_id", or_null(event.order)}};
}

json::array earlier_json(const StoredRow& row) {
  return json_list(row.earlier, [](const EarlierValue& each) {
    return json::object{{"column", each.column}, {"value", each.value}, {"until", json_time(each.until)}};
  });
}

json::value assessment_or_null(const ApiCall& call, const LivePoint& live, const Task* task) {
  if (task == nullptr || !task->has_interval()) return nullptr;
  Task now = *task;
  const auto status = std::ranges::find(live.statuses, task->key, &DueStatus::key);
  if (status != live.statuses.end()) now.assessment = assessment_now(*task, *status);
  return task_assessment_json(*live.subject, now, call.rules().knowledge);
}

json::array tasks_json(const ApiCall& call, const LivePoint& live) {
  const Subject& subject = *live.subject;
  json::array tasks;
  for (const Task& task : subject.tasks) {
    if (task.for_fatigue) continue;
    const StoredRow& row = *subject.stored.find_row(task.key.id);
    const auto status = std::ranges::find(live.statuses, task.key, &DueStatus::key);
    const Briefing& told = live.briefings.at(task.key);
    tasks.emplace_back(
        json::object{{"task_id", task.key.id},
                     {"task", name_of(task.key.kind)},
                     {"title", task.row.title},
                     {"cells", cells_json(row.cells)},
                     {"explanation",
                      status == live.statuses.end() ? "" : explanation_of(*status, task, call.now, call.rules().zone)},
                     {"assessment", assessment_or_null(call, live, &task)},
                     {"earlier_settings", earlier_json(row)},
                     {"instructions", told.instructions},
                     {"held_by", or_null(told.held_by)},
                     {"caution", told.caution},
                     {"purge", told.purge},
                     {"oil_l", or_null(told.oil_l)}});
  }
  return tasks;
}

json::object scheduled_json(const Database& db, const DueStatus& status, const Subject& subject) {
  json::object row = due_status_json(status, subject);
  const auto [order, put_off_until, oil_l] = order_of_task(db, status.subject, status.key());
  row["order_id"] = or_null(order);
  row["put_off_until"] = json_time(put_off_until);
  row["assignee"] = order ? load_order(db, *order).value().assignee : "";
  row["oil_l"] = or_null(oil_l);
  return row;
}

json::array former_names_json(const Database& db, const StoredSubject& stored) {
  auto names = former_names(db, entity_kind(stored.kind), 0, stored.asset);
  for (const std::string& point : former_names(db, Named::point, stored.asset, stored.id)) {
    if (point != stored.point_name()) names.push_back(fmt::format("{} {}", stored.asset_name(), point));
  }
  return json_list(names);
}

json::object detail_json(const ApiCall& call, const LivePoint& live, const Database& db) {
  const Subject& subject = *live.subject;
  const StoredSubject& stored = subject.stored;
  return {
      {"id", stored.id},
      {"kind", name_of(stored.kind)},
      {"asset", stored.asset_name()},
      {"point", stored.point_name()},
      {"cells", cells_json(stored.row.cells)},
      {"in_stock", subject.lot ? json::value(subject.in_stock()) : nullptr},
      {"assessment", assessment_or_null(call, live, subject.own_job())},
      {"faults", json_list(subject.faults, fault_json)},
      {"schedule",
       json_list(live.statuses, [&](const DueStatus& status) { return scheduled_json(db, status, subject); })},
      {"orders", json_list(latest_orders_of(db, stored.id, live.scope, most_records_shown),
                           [&](const Order& order) { return order_json(order, call.now); })},
      {"services", stored_items(db, service_list, {.filters = {{"point_id", stored.id}}, .limit = most_records_shown})},
      {"audit", json_list(latest_events_of(db, stored.id, most_records_shown), audit_json)},
      {"alarms", stored_items(db, alarm_list, {.filters = {{"owner", live.alarm_owner}}})},
      {"own_job", stored.has_own_job},
      {"tasks", tasks_json(call, live)},
      {"former_names", former_names_json(db, stored)},
      {"earlier_settings", earlier_json(stored.row)},
      {"mounting", mounting_json(mounting_of(subject, call.rules().knowledge))},
      {"voids", json_list(voids_of(db, stored.id), void_json)}};
}

}  // namespace

json::object task_assessment_json(const Subject& subject, const Task& task, const Knowledge& knowledge) {
  if (!subject.lot && task.key.id == 0) return assessment_json(task.assessment, task.row, knowledge);
  json::object object = assessment_json(task.assessment);
  for (const char* list : {"methods", "suggestions"}) object[list] = json::array();
  object["mounting"] = nullptr;
  return object;
}

Answer point_answer(const ApiCall& call, SubjectId id, const FormOutcome& edit) {
  const auto live = call.host.read([&](const ReadTx& tx) {
    return subject_by_id(tx, id).map(
        [&](const std::shared_ptr<const Subject>& subject) { return live_point(tx, subject, call.now); });
  });
  if (!live) return pass_on(live);
  json::object detail = call.host.query([&](const Database& db) { return detail_json(call, *live, db); });
  detail["withdrawn"] = edit.withdrawn;
  detail["notes"] = json_list(edit.notes);
  return json_answer(detail);
}

}  // namespace zerk
