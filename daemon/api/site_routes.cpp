// What the app asks about the site as a whole.
#include "connectors/web/assets.hpp"
#include "daemon/api/lists.hpp"
#include "daemon/api/report.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "scheduler/register/columns.hpp"
#include "storage/lists/reports.hpp"
#include "storage/notices/notices.hpp"
#include "storage/records/moved.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {
namespace {

constexpr Duration expiring_within = 90 * one_day;

constexpr std::string_view symbol_of(Unit unit) {
  constexpr auto symbols = words("", "mm", "kN", "r/min", "°C", "h", "days", "years", "h/day", "g", "g/day", "kg", "l",
                                 "%", "mm/s", "mm²/s", "min");
  static_assert(symbols.size() == static_cast<std::size_t>(Unit::minute) + 1);
  return symbols[static_cast<std::size_t>(unit)];
}

json::object column_json(const Column& column) {
  const bool number = column.type == ColumnType::number;
  return {{"name", column.name},
          {"type", words("text", "number", "time", "choice", "flag")[static_cast<std::size_t>(column.type)]},
          {"help", column.help},
          {"unit", symbol_of(column.unit)},
          {"lowest", number ? json::value(column.lowest) : nullptr},
          {"highest", number ? json::value(column.highest) : nullptr},
          {"choices", json_list(column.choices)},
          {"level", words("task", "point", "place", "usual")[static_cast<std::size_t>(column.level)]},
          {"dated", column.dated},
          {"label", label_of(column.name).label},
          {"example", label_of(column.name).example}};
}

Answer get_columns(const ApiCall& /*call*/) {
  return json_answer(json::object{{"register", json_list(register_columns(), column_json)},
                                  {"stock", json_list(stock_columns(), column_json)}});
}

Answer get_revision(const ApiCall& call) {
  // Orders fall overdue with no change to the database.
  const auto minute = std::chrono::floor<std::chrono::minutes>(call.now).time_since_epoch().count();
  return json_answer(
      json::object{{"revision", fmt::format("{}-{}", call.host.revision(), minute)}, {"now", json_time(call.now)}});
}

Answer get_choices(const ApiCall& call) {
  NamesInUse names = call.host.query(names_in_use);
  for (const Lubricant& known : all_lubricants(call.rules().knowledge)) {
    if (std::ranges::count(names.lubricants, known.name) == 0) names.lubricants.push_back(known.name);
  }
  return json_answer(json::object{{"areas", json_list(names.areas)},
                                  {"routes", json_list(names.routes)},
                                  {"crews", json_list(names.crews)},
                                  {"assignees", json_list(names.assignees)},
                                  {"stores", json_list(names.stores)},
                                  {"lubricants", json_list(names.lubricants)}});
}

json::object compliance_json(const ApiCall& call, const Database& db) {
  const std::int64_t days = call.whole("days").value_or(90);
  const Compliance figures = compliance_in(db, {call.now - days * one_day, call.now});
  return {{"days", days},
          {"done", figures.done},
          {"skipped", figures.skipped},
          {"on_time", figures.on_time},
          {"right_lubricant", figures.right_lubricant},
          {"right_amount", figures.right_amount},
          {"time_tolerance", call.rules().orders.time_tolerance},
          {"amount_tolerance", call.rules().orders.amount_tolerance},
          {"missed", figures.missed},
          {"with_lubricant", figures.with_lubricant},
          {"with_amount", figures.with_amount},
          {"questioned", figures.questioned}};
}

Answer get_overview(const ApiCall& call) {
  return call.host.query([&](const Database& db) {
    const PlantCounts counts = count_plant(db, call.now);
    const WorkAhead ahead = count_work_ahead(db, {call.now, call.now + 7 * one_day}, call.now + expiring_within);
    return json_answer(json::object{{"points", counts.points},
                                    {"lots", counts.lots},
                                    {"open", counts.open_orders},
                                    {"overdue", counts.overdue_orders},
                                    {"urgent", ahead.urgent_orders},
                                    {"due_this_week", ahead.jobs_due},
                                    {"sensors_silent", counts.sensor_faults},
                                    {"alarms", counts.machine_alarms},
                                    {"spares_expiring", ahead.lots_expiring},
                                    {"failed_deliveries", count_failed_deliveries(db)},
                                    {"undated", ahead.undated},
                                    {"put_off", ahead.put_off},
                                    {"moved", count_moved_since(db, call.now - call.rules().orders.first_round)},
                                    {"compliance", compliance_json(call, db)}});
  });
}

Answer get_report(const ApiCall& call) {
  return call.host.query([&](const Database& db) {
    return report_json(db, call.text("month"), call.rules().zone, call.now).map(json_answer);
  });
}

constexpr std::array bearing_fields{
    ListField{"designation"},
    choice_field<BearingType>("type"),
    ListField{"bore_mm", FieldType::number},
    ListField{"outer_mm", FieldType::number},
    ListField{"width_mm", FieldType::number},
    ListField{"c_kn", FieldType::number},
    ListField{"capped", FieldType::flag},
};

std::vector<CatalogueRow> bearings_starting(const Catalogue& catalogue, const std::string& start) {
  std::vector<CatalogueRow> all = catalogue.rows();
  if (start.empty()) return all;
  std::ranges::sort(all, {}, &CatalogueRow::designation);
  std::vector<CatalogueRow> found;
  for (const std::string& designation : catalogue.starting_with(start, all.size())) {
    found.push_back(*std::ranges::lower_bound(all, designation, {}, &CatalogueRow::designation));
  }
  return found;
}

Answer list_bearings(const ApiCall& call) {
  return list_answer(call, bearing_fields, [&](ListQuery& query, const RowVisitor& visit) {
    std::vector<ListRow> rows;
    for (const CatalogueRow& row :
         bearings_starting(call.rules().knowledge.catalogue, std::exchange(query.search, ""))) {
      rows.push_back({row.designation, list_word(row.type), row.bore_mm, row.outer_mm, row.width_mm,
                      list_value(row.c_kn), read_designation(row.designation).features.capped()});
    }
    return page_of(bearing_fields, std::move(rows), query, visit);
  });
}

}  // namespace

void add_site_routes(ApiRoutes& routes) {
  routes.add("get_openapi", [](const ApiCall&) { return json_response(std::string(openapi_text())); });
  routes.add("get_revision", get_revision);
  routes.add("get_columns", get_columns);
  routes.add("get_choices", get_choices);
  routes.add("get_overview", get_overview);
  routes.add("get_report", get_report);
  routes.add("list_bearings", list_bearings);
}

}  // namespace zerk
