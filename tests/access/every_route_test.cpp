#include <regex>

#include "connectors/web/assets.hpp"
#include "daemon/api/api.hpp"

#include "daemon/serve/monitoring.hpp"
#include "gated_site.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::test {
namespace {

/// Every route that the daemon serves.
RouteTable whole_table() {
  GatedSite site;
  add_api_routes(site.routes, site.host);

  add_monitoring_routes(site.routes, site.host, {});
  RouteTable copy;
  for (const HttpRoute& route : site.routes.routes()) copy.add(route.method, route.pattern, route.role, {});
  return copy;
}

/// Written out apart from openapi.json, so that a slip there cannot open a route unnoticed.
Role role_wanted(const HttpRoute& route) {
  const auto is = [&](const char* expression) {
    return std::regex_match(route.method + " " + route.pattern, std::regex(expression));
  };
  const bool asset = std::ranges::count(web_assets(), route.pattern, &WebAsset::path) > 0;
  if (asset || is("GET /healthz|(GET|POST) /api/v1/session|GET /api/v1/openapi.json")) return Role::anyone;
  if (is("GET .*|POST /api/v1/assess|DELETE /api/v1/session")) return Role::viewer;
  const bool field_work =
      is("POST "
         "/api/v1/(orders/(start|skip|complete|undo)|services/.*/undo|.*\\}/"
         "(services|problems|issue|nameplate|readings|photos))");
  return field_work ? Role::technician : Role::planner;
}

TEST_CASE("every route lets in its role and those above, by cookie and by token, and nobody else") {
  const RouteTable table = whole_table();
  REQUIRE(table.routes().size() > 60);
  constexpr int reached = 299;
  GatedSite site;
  std::map<Role, std::vector<HttpFields>> proofs{
      {Role::anyone, {{}, bearing("zerk_0"), {{"cookie", "zerk_session=0"}}}}};
  for (const Role role : {Role::viewer, Role::technician, Role::planner}) {
    const std::string name(name_of(role));
    site.add(name, role);
    proofs[role] = {site.log_in(name), bearing(site.token({.user = name})->secret)};
  }
  RouteTable marked;
  for (const HttpRoute& route : table.routes()) {
    marked.add(route.method, route.pattern, route.role, [](const HttpCall&) { return HttpResponse{reached}; });
  }
  Gate gate(site.host, marked);

  for (const HttpRoute& route : table.routes()) {
    const std::string path = std::regex_replace(route.pattern, std::regex("\\{[^}]*\\}"), "1");
    const Role wanted = role_wanted(route);
    CAPTURE(route.method, path);
    for (const auto& [role, ways] : proofs) {
      CAPTURE(name_of(role));
      const int expected = role >= wanted ? reached : role == Role::anyone ? 401 : 403;
      for (const HttpFields& headers : ways) {
        const auto request = site.request(route.method, path, headers);
        CHECK(gate.handle(request).status == expected);
        CHECK(gate.screen(request).value_or(HttpResponse{reached}).status == expected);
      }
    }
    if (route.method != "GET" && wanted != Role::anyone) {
      CHECK(gate.handle(site.request(route.method, path, {proofs[Role::planner][0][0]})).status == 403);
    }
  }
}

TEST_CASE("every operation of openapi.json has a route") {
  const RouteTable table = whole_table();
  const auto document = boost::json::parse(openapi_text());
  for (const auto& [path, operations] : document.at("paths").as_object()) {
    for (const auto& operation : operations.as_object()) {
      const auto request = request_for(upper(operation.key()), path).value();
      CAPTURE(request.method, request.path);
      const auto match = table.match(request);
      REQUIRE(match);
      CHECK(operation.value().at("x-role").as_string() == name_of(match->route->role));
    }
  }
}

}  // namespace
}  // namespace zerk::test
