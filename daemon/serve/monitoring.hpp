#pragma once
// /healthz and /metrics.

#include "connectors/http/routes.hpp"
#include "daemon/serve/loop.hpp"

namespace zerk {

struct Vitals {
  LoopHealth loop;
  std::string journal_fault;
  std::int64_t backlog_bytes = 0;
};

void add_monitoring_routes(RouteTable& routes, Host& host, const std::function<Vitals()>& vitals);

}  // namespace zerk
