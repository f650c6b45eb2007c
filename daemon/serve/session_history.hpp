#pragma once

#include <map>
#include <mutex>

#include "daemon/jobs/job.hpp"
#include "daemon/state/host.hpp"

namespace zerk {

/// Remembers, across restarts, which brokers hold a session for zerk and when each was last connected. A broker that
/// then comes back without the session has lost what it queued since. Any thread may use it; as a job it stores itself.
class SessionHistory final : public Job {
 public:
  SessionHistory(const Database& db, const Clock& clock);

  /// A broker has accepted the persistent session of a connection. `identity` is the address and client id, since
  /// another of either is a new session and no loss. Returns the gap, if the broker had lost the session.
  std::optional<SessionGap> begin(const std::string& connection, const std::string& identity, bool kept);
  void end(const std::string& connection);

  SessionLosses losses(const std::string& connection) const;

  bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) override;
  void start_over() override;
  void shut_down(WriteTx& tx, Time now) override;

 private:
  struct Session {
    std::string identity;
    Time last_connected;
    SessionLosses losses;
    bool connected = false;
  };

  /// Needs the mutex.
  void store(Database& db);

  const Clock& clock_;
  mutable std::mutex mutex_;
  std::map<std::string, Session> sessions_;
  bool changed_ = false;
  Stopwatch since_stored_;
};

}  // namespace zerk
