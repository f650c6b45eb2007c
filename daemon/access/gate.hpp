#pragma once

#include "connectors/http/access/login_throttle.hpp"
#include "connectors/http/routes.hpp"
#include "daemon/state/host.hpp"

namespace zerk {

/// The one way from the web server to a route's handler. Any thread but the event loop's own may use it.
class Gate {
 public:
  static constexpr Duration session_lifetime = 30 * one_day;

  /// Both must outlive it. Routes may be added until the first request.
  Gate(Host& host, const RouteTable& routes) : host_(host), routes_(routes) {}

  HttpResponse handle(const HttpRequest& request);
  /// The refusal that handle() would give whatever the body, so that a stranger's upload is never read.
  std::optional<HttpResponse> screen(const HttpRequest& request);
  /// GET, POST and DELETE of /api/v1/session.
  void add_session_routes(RouteTable& routes);

 private:
  HttpResponse log_in(const HttpRequest& request);

  Host& host_;
  const RouteTable& routes_;
  LoginThrottle throttle_;
};

/// Refuses to serve other machines while there are no accounts. Logs a warning where passwords would travel
/// unencrypted.
Result<void> check_exposure(const HttpSettings& settings, const Database& db);

}  // namespace zerk
