#pragma once

#include "connectors/http/routes.hpp"
#include "daemon/state/host.hpp"

namespace zerk {

/// Adds the web app's files, and every operation of openapi.json but the session's . The host must
/// outlast the table.
void add_api_routes(RouteTable& routes, Host& host);

}  // namespace zerk
