#pragma once

#include "connectors/http/routes.hpp"
#include "connectors/tables/writer.hpp"
#include "daemon/json/text.hpp"
#include "daemon/state/host.hpp"
#include "daemon/work/order_actions.hpp"
#include "scheduler/register/cells.hpp"

namespace zerk {

/// A request whose input has been checked against openapi.json.
struct ApiCall {
  Host& host;
  const HttpCall& http;
  std::shared_ptr<const Settings> settings;
  Time now;
  json::object given;
  /// Where a list is wanted as a file.
  std::optional<TableFormat> format;

  const SiteRules& rules() const { return settings->rules; }

  /// Empty where it is not given.
  std::string text(std::string_view name) const;
  std::vector<std::string> texts(std::string_view name) const;
  std::optional<std::string> given_text(std::string_view name) const;
  std::optional<Day> day(std::string_view name) const { return parse_day(text(name)); }
  std::optional<double> number(std::string_view name) const;
  std::optional<std::int64_t> whole(std::string_view name) const;
  std::optional<Time> time(std::string_view name) const;
  bool flag(std::string_view name) const;
  std::int64_t id() const { return whole("id").value(); }
  /// Only a planner may act in another's name.
  Act act() const;
};

using Answer = Result<HttpResponse>;

inline HttpResponse json_answer(const json::value& value) { return json_response(json_text(value)); }
/// 400, with each fault by its column.
HttpResponse faults_answer(const Faults& faults);

/// Adds handlers by their operation's id in openapi.json, which gives each its method, path and role.
class ApiRoutes {
 public:
  using Handler = std::function<Answer(const ApiCall&)>;

  ApiRoutes(RouteTable& table, Host& host) : table_(table), host_(host) {}
  /// A list is added as CSV and as a workbook too.
  void add(std::string_view operation_id, const Handler& handler);

 private:
  RouteTable& table_;
  Host& host_;
};

void add_site_routes(ApiRoutes& routes);
void add_stored_list_routes(ApiRoutes& routes);
void add_point_routes(ApiRoutes& routes);
void add_name_routes(ApiRoutes& routes);
void add_history_route(ApiRoutes& routes);
void add_work_routes(ApiRoutes& routes);
void add_round_routes(ApiRoutes& routes);
void add_field_routes(ApiRoutes& routes);
void add_week_routes(ApiRoutes& routes);
void add_shutdown_routes(ApiRoutes& routes);
void add_settings_routes(ApiRoutes& routes);
void add_planning_routes(ApiRoutes& routes);
void add_comparison_route(ApiRoutes& routes);
void add_gap_routes(ApiRoutes& routes);
void add_lubricant_routes(ApiRoutes& routes);
void add_calendar_route(ApiRoutes& routes);
void add_intake_routes(ApiRoutes& routes);

}  // namespace zerk
