#pragma once

#include <future>
#include <map>
#include <random>
#include <thread>

#include "connectors/notify/deliver.hpp"
#include "daemon/notify/attempt.hpp"
#include "daemon/notify/survey.hpp"
#include "daemon/state/host.hpp"

namespace zerk {

/// Keeps the outbox of notifications in step with the open orders, and sends from it. Each message goes on a thread of
/// its own, so a dead receiver holds up no other. One thread at a time may call it; its calls throw StorageError.
class Dispatcher {
 public:
  Dispatcher(Host& host, Publish publish) : host_(host), publish_(std::move(publish)) {}

  /// Does what is due and never waits for a receiver. It costs next to nothing when nothing has changed.
  void step();
  /// Breaks off what is being sent, and records what had already arrived.
  void finish();
  /// Messages whose outcome is not recorded yet.
  std::size_t in_flight() const { return flights_.size(); }

 private:
  struct Flight {
    SendAttempt attempt;
    std::shared_future<SendOutcome> outcome;
    std::jthread thread;
  };

  void record_outcomes();
  void record(const Flight& flight);
  void adopt(const std::shared_ptr<const Settings>& settings);
  void store(const std::vector<Survey>& surveys);
  void launch(const Receiver& receiver, Bulletin bulletin);

  Host& host_;
  Publish publish_;
  std::shared_ptr<const Settings> settings_;
  std::int64_t surveyed_event_ = 0;
  /// While no order changes, the last survey holds for this span.
  Span surveyed_;
  std::minstd_rand random_{std::random_device()()};
  std::map<std::string, Flight> flights_;
};

}  // namespace zerk
