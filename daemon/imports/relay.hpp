#pragma once

#include <functional>
#include <future>
#include <utility>
#include <vector>

namespace zerk {

/// Hands items on, in order and never two at once, while the caller makes the next ones on the other core. A few items
/// never leave the caller's thread. What `take` throws comes out of a later add() or of finish().
template <class Item>
class Relay {
 public:
  static constexpr std::size_t batch_size = 256;

  explicit Relay(std::function<void(Item&)> take) : take_(std::move(take)) {}

  void add(Item item) {
    filling_.push_back(std::move(item));
    if (filling_.size() < batch_size) return;
    wait();
    std::swap(filling_, handed_on_);
    taking_ = std::async(std::launch::async, [this] { take_all(handed_on_); });
    filling_.clear();
  }

  /// Returns once every item has been taken.
  void finish() {
    wait();
    take_all(filling_);
    filling_.clear();
  }

 private:
  void wait() {
    if (taking_.valid()) taking_.get();
  }

  void take_all(std::vector<Item>& items) {
    for (Item& item : items) take_(item);
  }

  std::function<void(Item&)> take_;
  std::vector<Item> filling_, handed_on_;
  /// Last, since its destructor waits for the thread that uses the others.
  std::future<void> taking_;
};

}  // namespace zerk
