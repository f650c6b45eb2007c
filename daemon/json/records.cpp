#include "daemon/json/records.hpp"

#include <cmath>

#include "daemon/json/mounting.hpp"
#include "scheduler/methods/assess.hpp"
#include "scheduler/methods/lubricants.hpp"

namespace zerk {
namespace {

json::value bearing_json(const std::optional<Bearing>& bearing) {
  if (!bearing) return nullptr;
  return json::object{{"designation", bearing->designation},
                      {"type", bearing->type ? json::value(name_of(*bearing->type)) : nullptr},
                      {"bore_mm", or_null(bearing->bore_mm)},
                      {"outer_mm", or_null(bearing->outer_mm)},
                      {"width_mm", or_null(bearing->width_mm)},
                      {"c_kn", or_null(bearing->c_kn)},
                      {"capped", bearing->capped}};
}

}  // namespace

json::object order_json(const Order& order, Time now) {
  const Briefing& told = order.briefing;
  return {{"id", order.id},
          {"asset", told.asset},
          {"point", told.point},
          {"task", name_of(order.task)},
          {"status", name_of(order.status)},
          {"priority", name_of(told.priority)},
          {"crew", told.crew},
          {"raised", json_time(order.raised)},
          {"due", json_time(order.due)},
          {"quantity_g", or_null(told.quantity_g)},
          {"lubricant", told.lubricant},
          {"reason", told.reason},
          {"instructions", told.instructions},
          {"strokes", or_null(told.strokes)},
          {"overdue", order.overdue(now)},
          {"assignee", order.assignee},
          {"deferred_until", json_time(order.deferred_until)},
          {"description", told.description},
          {"area", told.area},
          {"route", told.route},
          {"closed", json_time(order.closed)},
          {"by", order.closed_by},
          {"note", order.note},
          {"point_id", order.subject},
          {"title", told.title},
          {"count", told.count},
          {"minutes", told.minutes},
          {"machine_state", name_of(told.machine_state)},
          {"task_id", order.task_id},
          {"minutes_assumed", told.minutes_assumed},
          {"cause", name_of(order.cause)},
          {"put_off_until", json_time(order.put_off_until(now))},
          {"held_by", or_null(told.held_by)},
          {"purge", told.purge},
          {"oil_l", or_null(told.oil_l)},
          {"warning", order.warning},
          {"caution", told.caution},
          {"planned", json_day(order.planned)},
          {"external_id", told.external_id},
          {"work_order", order.work_order}};
}

json::object due_status_json(const DueStatus& status, const Subject& subject) {
  const Task* task = subject.find_task(status.key());
  ZERK_ASSERT(task != nullptr);
  const Point& row = task->row;
  return {{"asset", row.asset},
          {"point", row.point},
          {"task", name_of(status.task)},
          {"used", status.forecast.used},
          {"run_hours", status.run_hours},
          {"measured", status.measured},
          {"interval_h", or_null(status.interval_h)},
          {"due", json_time(status.forecast.due)},
          {"quantity_g", or_null(status.quantity_g)},
          {"lubricant", row.lubricant},
          {"strokes", or_null(status.strokes)},
          {"last_service", json_time(status.since)},
          {"estimated", !status.since},
          {"description", row.description},
          {"area", row.area},
          {"route", row.route},
          {"crew", row.crew},
          {"criticality", name_of(row.criticality)},
          {"status", name_of(row.status)},
          {"sump", subject.sump()},
          {"point_id", status.subject},
          {"title", row.title},
          {"count", row.count},
          {"minutes", row.minutes_for(status.task)},
          {"minutes_assumed", !row.minutes},
          {"machine_state", name_of(row.machine_state)},
          {"task_id", status.task_id},
          {"reason", status.forecast.due < latest ? "" : task->why_undated()},
          {"method", task->assessment.method},
          {"calendar_limit_h", or_null(task->calendar_limit_h())}};
}

json::object factor_json(const Factor& factor) {
  return {{"name", factor.name},
          {"value", factor.value},
          {"reason", factor.reason},
          {"standing", name_of(factor.standing)}};
}

json::object assessment_json(const Assessment& assessment) {
  return {{"bearing", bearing_json(assessment.bearing)},
          {"task", name_of(assessment.task)},
          {"method", assessment.method},
          {"base_interval_h", assessment.base_interval_h},
          {"base_reason", assessment.base_reason},
          {"base_standing", name_of(assessment.base_standing)},
          {"interval_h", assessment.interval_h},
          {"calendar_limit_h",
           std::isinf(assessment.calendar_limit.hours) ? json::value() : json::value(assessment.calendar_limit.hours)},
          {"quantity_g", or_null(assessment.quantity_g)},
          {"strokes", or_null(assessment.strokes)},
          {"feed_g_per_h", or_null(assessment.feed_g_per_h)},
          {"free_volume_cm3", or_null(assessment.free_volume_cm3)},
          {"first_fill_g", or_null(assessment.first_fill_g)},
          {"factors", json_list(assessment.factors, factor_json)},
          {"assumptions", json_list(assessment.assumptions)},
          {"warnings", json_list(assessment.warnings)},
          {"load_kn", or_null(assessment.load_kn)},
          {"l10h", or_null(assessment.l10h)},
          {"viscosity_mm2_s", or_null(assessment.viscosity_mm2_s)},
          {"kappa", or_null(assessment.kappa)},
          {"modified_life_h", or_null(assessment.modified_life_h)},
          {"grease_life_h", or_null(assessment.grease_life_h)}};
}

json::object assessment_json(const Assessment& assessment, const Point& point, const Knowledge& knowledge) {
  json::object object = assessment_json(assessment);
  object["methods"] = json_list(compare_methods(point, knowledge), [](const MethodAnswer& answer) {
    return json::object{{"method", name_of(answer.method)},
                        {"interval_h", or_null(answer.interval_h)},
                        {"quantity_g", or_null(answer.quantity_g)},
                        {"note", answer.note}};
  });
  object["suggestions"] = json_list(suggest_greases(point, knowledge), [](const GreaseSuggestion& grease) {
    return json::object{{"lubricant", grease.name}, {"reason", grease.reason}};
  });
  object["mounting"] = mounting_json(mounting_of(point, knowledge));
  return object;
}

json::object fault_json(const Fault& fault) {
  return {
      {"row", row_in_sheet(fault.row)}, {"column", fault.column}, {"value", fault.value}, {"message", fault.message}};
}

json::object gaps_json(const GapCounts& counts) {
  return {{"computed", counts.computed},
          {"own_interval", counts.own_interval},
          {"none", counts.none},
          {"by_choice", counts.by_choice},
          {"lacks_bearing", counts.lacks_bearing},
          {"lacks_speed", counts.lacks_speed},
          {"lacks_temperature", counts.lacks_temperature},
          {"lacks_sensor", counts.lacks_sensor}};
}

}  // namespace zerk
