#include "daemon/notify/notifier.hpp"

#include <spdlog/spdlog.h>

#include <condition_variable>

#include "daemon/json/text.hpp"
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

json::array list_deliveries(Host& host) {
  const auto settings = host.settings();
  return host.query([&](Database& db) {
    return json_list(settings->receivers, [&](const Receiver& receiver) {
      const auto state = delivery_state(db, receiver, settings->rules.zone, host.now());
      return json::object{{"name", receiver.name},
                          {"kind", name_of(receiver.kind)},
                          {"pending", state.pending},
                          {"failed", state.failed},
                          {"last_sent", json_time(state.record.last_sent)},
                          {"last_error", state.record.last_error},
                          {"next_attempt", json_time(state.next_attempt)}};
    });
  });
}

}  // namespace

Notifier::Notifier(Host& host, Publish publish)
    : host_(host), thread_(keep_dispatching, std::ref(host), std::move(publish)) {}

void Notifier::add_routes(RouteTable& routes) {
  routes.add("GET", "/api/v1/deliveries", Role::viewer, [this](const HttpCall&) {
    const auto items = list_deliveries(host_);
    return json_response(json_text(json::object{{"items", items}, {"total", items.size()}}));
  });
}

}  // namespace zerk
