#include "daemon/api/api.hpp"

#include "connectors/web/assets.hpp"
#include "daemon/api/call.hpp"

namespace zerk {
namespace {

/// A browser asks each time, and is sent the file again only after an upgrade.
void add_asset(RouteTable& table, const WebAsset& asset) {
  const std::string tag = fmt::format(R"("{:x}")", std::hash<std::string_view>()(asset.bytes));
  table.add("GET", std::string(asset.path), Role::anyone, [asset, tag](const HttpCall& call) {
    const bool known = call.request.header("if-none-match") == tag;
    return HttpResponse{known ? 304 : 200,
                        std::string(asset.content_type),
                        std::string(known ? "" : asset.bytes),
                        {{"Cache-Control", "no-cache"}, {"ETag", tag}}};
  });
}

}  // namespace

void add_api_routes(RouteTable& routes, Host& host) {
  for (const WebAsset& asset : web_assets()) add_asset(routes, asset);
  ApiRoutes api(routes, host);
  for (const auto add : {add_site_routes, add_stored_list_routes, add_point_routes, add_name_routes, add_history_route,
                         add_work_routes, add_field_routes, add_round_routes, add_week_routes, add_shutdown_routes,
                         add_settings_routes, add_planning_routes, add_comparison_route, add_gap_routes,
                         add_lubricant_routes, add_calendar_route, add_intake_routes}) {
    add(api);
  }
}

}  // namespace zerk
