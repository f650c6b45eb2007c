#pragma once

#include <functional>
#include <memory>

#include "config/settings.hpp"
#include "daemon/state/clock.hpp"
#include "daemon/state/transactor.hpp"

namespace zerk {

struct ConnectionState {
  std::string name;
  bool connected = false;
  Time since;
  std::string error;
};

/// The running daemon, as the web server and the notifier see it. Any thread but the event loop's own may call it.
/// read() and write() run on the event loop, and intake waits meanwhile, so a long list belongs in query(). What
/// touches the database throws StorageError where that fails.
class Host : public Transactor, public Clock {
 public:
  /// As last loaded.
  virtual std::shared_ptr<const Settings> settings() const = 0;
  /// Differs whenever the database may have changed.
  virtual std::uint64_t revision() const = 0;
  virtual std::vector<ConnectionState> connections() const = 0;

  /// Runs `body(database)` on the caller's thread, on a read-only connection and in one transaction.
  template <class Body>
  auto query(const Body& body) {
    return with_result<const Database>([&](const auto& call) { run_query(call); }, body);
  }

 protected:
  virtual void run_query(const std::function<void(const Database&)>& body) = 0;
};

}  // namespace zerk
