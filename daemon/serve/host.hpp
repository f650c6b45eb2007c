#pragma once

#include <functional>
#include <memory>

#include "config/settings.hpp"
#include "daemon/plant/plant.hpp"

namespace zerk {

struct ConnectionState {
  std::string name;
  bool connected = false;
  Time since;
  std::string error;
};

/// The running daemon, as the web server and the notifier see it. Any thread but the event loop's own may call it.
/// What touches the database throws StorageError where that fails.
class Host {
 public:
  virtual ~Host() = default;

  virtual Time now() const = 0;
  /// As last loaded.
  virtual std::shared_ptr<const Settings> settings() const = 0;
  /// Differs whenever the database may have changed.
  virtual std::uint64_t revision() const = 0;
  virtual std::vector<ConnectionState> connections() const = 0;

  /// Runs `body(plant)` on the event loop, in a transaction of its own, and waits until that is on disk. Intake waits
  /// meanwhile, so a long list belongs in query().
  template <class Body>
  auto write(const Body& body) {
    return with_result<Plant>([&](const auto& call) { run(Transaction::Kind::write, call); }, body);
  }
  template <class Body>
  auto read(const Body& body) {
    return with_result<Plant>([&](const auto& call) { run(Transaction::Kind::read, call); }, body);
  }
  /// Runs `body(database)` on the caller's thread, on a read-only connection and in one transaction.
  template <class Body>
  auto query(const Body& body) {
    return with_result<Database>([&](const auto& call) { run_query(call); }, body);
  }

 protected:
  virtual void run(Transaction::Kind kind, const std::function<void(Plant&)>& body) = 0;
  virtual void run_query(const std::function<void(Database&)>& body) = 0;

 private:
  template <class Argument, class Runner, class Body>
  static auto with_result(const Runner& runner, const Body& body) {
    using Outcome = std::invoke_result_t<Body, Argument&>;
    if constexpr (std::is_void_v<Outcome>) {
      runner(body);
    } else {
      std::optional<Outcome> outcome;
      runner([&](Argument& argument) { outcome.emplace(body(argument)); });
      return std::move(*outcome);
    }
  }
};

}  // namespace zerk
