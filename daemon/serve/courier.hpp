#pragma once

#include "daemon/serve/links.hpp"

namespace zerk {

/// Takes the outbox to the main broker, in order. A row goes only once the broker has acknowledged it.
class Courier {
 public:
  explicit Courier(Links& links) : links_(links) {}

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

  Links& links_;
  std::shared_ptr<Receipts> receipts_ = std::make_shared<Receipts>();
  std::int64_t sent_up_to_ = 0;
};

}  // namespace zerk
