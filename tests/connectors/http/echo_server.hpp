#pragma once

#include "connectors/http/server.hpp"

namespace zerk::test {

inline HttpSettings on_any_port() { return {.listen = {"127.0.0.1", 0}}; }

/// Answers with the request's method, path and body.
inline HttpServer echo_server(const HttpSettings& settings = on_any_port(), HttpScreen screen = {}) {
  const auto echo = [](const HttpRequest& request) {
    return HttpResponse{200, "text/plain", fmt::format("{} {} {}", request.method, request.path, request.body)};
  };
  return HttpServer::start(settings, echo, std::move(screen)).value();
}

}  // namespace zerk::test
