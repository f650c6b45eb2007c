#pragma once

#include <functional>
#include <string>
#include <vector>

#include "connectors/http/message.hpp"
#include "connectors/http/role.hpp"

namespace zerk {

/// What a route's handler is given.
struct HttpCall {
  const HttpRequest& request;
  HttpFields params;
  Caller caller;

  /// The part of the path that matched `{name}`. Throws if the pattern has no such name.
  std::string param(std::string_view name) const { return find_field(params, name).value(); }
};

struct HttpRoute {
  std::string method;
  /// Such as "/api/v1/orders/{id}". A parameter fills a segment, or all of it but an ending, as in "{crew}.ics". A
  /// last "{name*}" takes the rest of the path, which may be empty.
  std::string pattern;
  Role role = Role::planner;
  std::function<HttpResponse(const HttpCall&)> handler;
};

struct RouteMatch {
  const HttpRoute* route;
  HttpFields params;
};

/// Fill it before serving; after that any thread may read it.
class RouteTable {
 public:
  /// Throws where the method and pattern are already there.
  void add(std::string method, std::string pattern, Role role, std::function<HttpResponse(const HttpCall&)> handler);
  const std::vector<HttpRoute>& routes() const { return routes_; }

  /// The route that fits most closely, whatever the order of adding; or else the 404 or 405 to send.
  tl::expected<RouteMatch, HttpResponse> match(const HttpRequest& request) const;

 private:
  std::vector<HttpRoute> routes_;
};

}  // namespace zerk
