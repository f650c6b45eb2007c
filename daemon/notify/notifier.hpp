#pragma once

#include <thread>

#include "connectors/http/routes.hpp"
#include "connectors/notify/deliver.hpp"
#include "daemon/state/host.hpp"

namespace zerk {

/// Tells the receivers in Host::settings() of open orders, on threads of its own.
class Notifier {
 public:
  /// `publish` may be empty where there is no broker.
  Notifier(Host& host, Publish publish);
  /// Waits for a last write through the host, so the event loop must still be running, on another thread.
  ~Notifier() = default;

 private:
  std::jthread thread_;
};

}  // namespace zerk
