#include "daemon/api/cell_table.hpp"
#include "daemon/api/lists.hpp"

namespace zerk {
namespace {

std::vector<ListFilter> period_filters(const ApiCall& call, const char* from, const char* to) {
  std::vector<ListFilter> period;
  for (const char* end : {from, to}) {
    if (const auto time = call.time(end)) period.push_back({end, *time});
  }
  return period;
}

Answer list_schedule(const ApiCall& call) {
  auto period = period_filters(call, "due_after", "due_before");
  if (call.given.contains("undated")) period.push_back({"undated", call.flag("undated")});
  return list_answer(call, schedule_list, period);
}

Answer list_points(const ApiCall& call) {
  if (!call.format) return list_answer(call, point_list);
  const auto query = list_query(call, point_list.fields);
  if (!query) return pass_on(query);
  return call.host.query([&](const Database& db) {
    const CellTable table = CellTable::of_points(db, *query);
    const auto writer = TableWriter::open(file_design(call, table.headings()));
    table.visit([&](std::span<const TableValue> row) { writer->add(row); });
    return file_answer(call, *writer);
  });
}

Answer list_orders(const ApiCall& call) {
  std::string state = call.text("state");
  // Whoever asks for completed orders does not mean those that are still active.
  if (state.empty())
    state = from_name<OrderStatus>(call.text("status")) >= OrderStatus::completed ? "closed" : "active";
  auto filters = period_filters(call, "from", "to");
  filters.push_back({"state", state});
  if (call.given.contains("scheduled")) filters.push_back({"scheduled", call.flag("scheduled")});
  return list_answer(call, order_list, filters);
}

Answer list_services(const ApiCall& call) {
  auto filters = period_filters(call, "from", "to");
  if (call.given.contains("questioned")) filters.push_back({"questioned", call.flag("questioned")});
  return list_answer(call, service_list, filters);
}

}  // namespace

void add_stored_list_routes(ApiRoutes& routes) {
  routes.add("list_schedule", list_schedule);
  routes.add("list_points", list_points);
  routes.add("list_orders", list_orders);
  routes.add("list_services", list_services);
  routes.add("list_alarms", [](const ApiCall& call) { return list_answer(call, alarm_list); });
  routes.add("list_moved", [](const ApiCall& call) { return list_answer(call, moved_list); });
  routes.add("list_rejections", [](const ApiCall& call) { return list_answer(call, rejection_list); });
  routes.add("list_tags", [](const ApiCall& call) { return list_answer(call, tag_list); });
}

}  // namespace zerk
