#include "daemon/notify/notifier.hpp"

#include <spdlog/spdlog.h>

#include <condition_variable>
#include <mutex>

#include "daemon/notify/dispatcher.hpp"

namespace zerk {
namespace {

constexpr Duration shortest_rest = std::chrono::milliseconds(250);
constexpr Duration longest_rest = std::chrono::seconds(5);
/// Resting in proportion keeps surveys of a large backlog to a small share of one core.
constexpr int rest_per_work = 9;

void keep_dispatching(const std::stop_token& stop, Host& host, Publish publish) {
  Dispatcher dispatcher(host, std::move(publish));
  std::string trouble;
  const auto attempt = [&](void (Dispatcher::*action)()) {
    try {
      (dispatcher.*action)();
      trouble.clear();
    } catch (const std::exception& failure) {
      if (std::exchange(trouble, failure.what()) != failure.what()) spdlog::error("notifications wait: {}", trouble);
    }
  };
  std::mutex mutex;
  std::condition_variable_any stopping;
  for (std::unique_lock lock(mutex); !stop.stop_requested();) {
    const auto began = std::chrono::steady_clock::now();
    attempt(&Dispatcher::step);
    const auto worked = std::chrono::ceil<Duration>(std::chrono::steady_clock::now() - began);
    const Duration rest =
        trouble.empty() ? std::clamp(rest_per_work * worked, shortest_rest, longest_rest) : longest_rest;
    stopping.wait_for(lock, stop, rest, [] { return false; });
  }
  attempt(&Dispatcher::finish);
}

}  // namespace

Notifier::Notifier(Host& host, Publish publish) : thread_(keep_dispatching, std::ref(host), std::move(publish)) {}

}  // namespace zerk
