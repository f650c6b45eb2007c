#pragma once

#include "daemon/state/clock.hpp"
#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// What the jobs of one turn share. Each sees what those before it have set.
struct Turn {
  Time now;
  /// Messages wait in the journal.
  bool behind = false;
  /// After an absence, the broker's queue has not come in yet.
  bool catching_up = false;
  /// The reviews are part of the way through the points with new readings, so an order may be waiting.
  bool looking_at_readings = false;
  /// When a message was last applied.
  Time last_message = earliest;
};

/// Some of the daemon's background work.
class Job {
 public:
  virtual ~Job() = default;

  /// Works until the deadline, or a little past it. Returns whether more is waiting.
  virtual bool run(WriteTx& tx, Turn& turn, const Deadline& deadline) = 0;
  /// The turn's transaction is on disk.
  virtual void committed(const Database& /*db*/) {}
  /// The turn's transaction failed after it had begun.
  virtual void start_over() {}
  /// Its run() threw through a fault in zerk. It leaves out what it was working on, so that the rest can go on, or
  /// returns false where it cannot.
  virtual bool set_aside(std::string_view /*cause*/) { return false; }
  /// Before the daemon stops.
  virtual void shut_down(WriteTx& /*tx*/, Time /*now*/) {}
};

}  // namespace zerk
