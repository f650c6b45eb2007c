#pragma once

#include "daemon/notify/dispatcher.hpp"
#include "daemon/review/announce.hpp"
#include "far_end.hpp"
#include "tests/support/direct_host.hpp"

namespace zerk::test {

/// The clock starts at noon UTC on Monday 2 March 2026.
struct Office {
  explicit Office(const std::string& toml) : host(toml) { restart(); }

  void restart() { dispatcher.emplace(host, Publish()); }
  Order raise(Priority priority, Duration due_in, int count = 1) {
    return host.write([&](WriteTx& tx) {
      Order order;
      for (int i = 0; i < count; ++i) {
        order = order_for(fmt::format("P-{}", ++subjects), priority, host.now(), host.now() + due_in);
        order.subject = subjects;
        announce(tx, order, "raised", "", "", host.now());
      }
      return order;
    });
  }
  void update(Order& order) {
    host.write([&](WriteTx& tx) { announce(tx, order, "updated", "", "", host.now()); });
  }
  /// Lets the dispatcher see the present, and then a later time.
  void pass(Duration time, std::size_t left_hanging = 0) {
    for (const Duration step : {Duration(0), time}) {
      host.advance(step);
      const bool settled = eventually([&] {
        dispatcher->step();
        return dispatcher->in_flight() <= left_hanging;
      });
      REQUIRE(settled);
    }
  }
  DeliveryState state() {
    return host.query(
        [&](const Database& db) { return delivery_state(db, host.settings()->receivers.at(0), {}, host.now()); });
  }

  DirectHost host;
  std::optional<Dispatcher> dispatcher;
  SubjectId subjects = 0;
};

}  // namespace zerk::test
