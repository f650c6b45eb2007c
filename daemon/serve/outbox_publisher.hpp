#pragma once

#include <set>

#include "daemon/engine/stopwatch.hpp"
#include "daemon/serve/links.hpp"
#include "storage/records/outbox.hpp"

namespace zerk {

/// Takes the outbox to the main broker, in order. A row goes only once the broker has acknowledged it. What was
/// under way at a failure is sent again one by one, so that a message that the broker will not take holds up no other.
class OutboxPublisher {
 public:
  explicit OutboxPublisher(Links& links) : links_(links) {}

  /// Inside a write: removes what has been delivered.
  void strike_off(Database& db);
  /// After a failed transaction, which may have put delivered rows back.
  void start_again();
  /// After a commit: sends what is new, or all again after a failure.
  void send(Database& db, const std::string& prefix);
  bool has_news() const;
  bool idle() const;

 private:
  struct Receipts {
    std::mutex mutex;
    std::vector<std::int64_t> delivered;
    int in_flight = 0;
    bool failed = false;
  };

  void suspect(const Outgoing& message);

  Links& links_;
  std::shared_ptr<Receipts> receipts_ = std::make_shared<Receipts>();
  std::int64_t sent_up_to_ = 0;
  std::int64_t singly_up_to_ = -1;
  /// The last message that was sent on its own, and how often that has failed.
  std::int64_t lone_id_ = 0;
  int failures_ = 0;
  std::set<std::int64_t> set_aside_;
  Stopwatch since_set_aside_;
};

}  // namespace zerk
