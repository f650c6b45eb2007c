#pragma once

#include <functional>
#include <span>

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Whatever can run a transaction on the site. If a body throws, nothing of it is stored.
class Transactor {
 public:
  virtual ~Transactor() = default;

  /// Runs `body(tx)`, and waits until what it stored is on disk.
  template <class Body>
  auto write(const Body& body) {
    return with_result<WriteTx>([&](const auto& call) { run_write(call); }, body);
  }
  template <class Body>
  auto read(const Body& body) {
    return with_result<const ReadTx>([&](const auto& call) { run_read(call); }, body);
  }

  /// Runs `body(tx, batch)` for each batch of the items in turn, each in a transaction of its own.
  template <class Items, class Body>
  void write_in_batches(const Items& items, std::size_t most_in_a_batch, const Body& body) {
    const std::span all(items);
    for (std::size_t first = 0; first < all.size(); first += most_in_a_batch) {
      if (first > 0) give_way();
      write([&](WriteTx& tx) { body(tx, all.subspan(first, std::min(most_in_a_batch, all.size() - first))); });
    }
  }

  /// Call it between the transactions of a long job, so that readings and their orders are not held up.
  virtual void give_way() {}

 protected:
  virtual void run_write(const std::function<void(WriteTx&)>& body) = 0;
  virtual void run_read(const std::function<void(const ReadTx&)>& body) = 0;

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
