#pragma once

#include <functional>
#include <memory>

#include "config/settings.hpp"
#include "daemon/state/clock.hpp"
#include "daemon/state/transactor.hpp"

namespace zerk {

/// The time for which a broker that lost zerk's session has no messages.
struct SessionGap {
  Time from;
  Time to;
};

struct SessionLosses {
  std::int64_t count = 0;
  SessionGap latest;  ///< Means nothing while the count is 0.
};

struct ConnectionState {
  std::string name;
  bool connected = false;
  Time since;
  /// Why it is not connected, or else which subscriptions the broker refused.
  std::string error;
  /// What the broker is known to deny besides.
  std::string denial;
  SessionLosses losses;

  bool subscribed() const { return connected && error.empty(); }
};

/// The running daemon, as the web server and the notifier see it. Any thread but the event loop's own may call it.
/// read() and write() run on the event loop, and intake waits meanwhile, so a long list belongs in query(). What
/// touches the database throws StorageError where that fails.
class Host : public Transactor, public Clock {
 public:
  /// As last loaded.
  virtual std::shared_ptr<const Settings> settings() const = 0;
  /// `edit` is given the present rules, and answers with all that is entered from now on.
  virtual Result<void> edit_entered(const std::function<Result<Entered>(const SiteRules&)>& edit) = 0;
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
