#pragma once

#include <set>

#include "daemon/jobs/job.hpp"
#include "daemon/serve/links.hpp"
#include "storage/records/outbox.hpp"

namespace zerk {

/// Takes the outbox to the main broker, in order. A row goes only once the broker has acknowledged it. What was
/// under way at a failure is sent again one by one, so that a message that the broker will not take holds up no other.
/// Messages on a topic that the broker denies stay, in order, and are offered again every few seconds.
class OutboxPublisher final : public Job {
 public:
  /// `settings` is the loop's, and changes at a reload.
  OutboxPublisher(Links& links, const std::shared_ptr<const Settings>& settings, const Clock& clock)
      : links_(links), settings_(settings), since_set_aside_(clock), since_denied_(clock) {}

  /// Removes what has been delivered.
  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override;
  /// Sends what is new, or all again after a failure.
  void committed(const Database& db) override;
  /// A failed transaction may have put delivered rows back.
  void start_over() override;

  bool has_news() const;
  bool idle() const;

 private:
  struct Receipts {
    std::mutex mutex;
    std::vector<std::int64_t> delivered;
    std::set<std::string> denied_topics;
    int in_flight = 0;
    bool failed = false;
  };

  void suspect(const Outgoing& message);
  /// Needs the receipts' mutex.
  void follow_denials();
  void send(Outgoing message);

  Links& links_;
  const std::shared_ptr<const Settings>& settings_;
  Time pruned_;
  std::shared_ptr<Receipts> receipts_ = std::make_shared<Receipts>();
  std::int64_t sent_up_to_ = 0;
  std::int64_t singly_up_to_ = -1;
  /// The last message that was sent on its own, and how often that has failed.
  std::int64_t lone_id_ = 0;
  int failures_ = 0;
  std::set<std::int64_t> set_aside_;
  Stopwatch since_set_aside_;
  /// Why the last one was set aside, until that is stored as a warning.
  std::string refusal_;
  std::set<std::string> denied_topics_;
  Stopwatch since_denied_;
};

}  // namespace zerk
