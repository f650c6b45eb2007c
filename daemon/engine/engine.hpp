#pragma once

#include "daemon/engine/reviewer.hpp"
#include "daemon/intake/intake.hpp"
#include "daemon/plant/upkeep.hpp"

namespace zerk {

/// All of the daemon's own work on the plant, cut into short transactions: applying the journal, reviewing, sealing
/// and folding. The time of day is an argument; only the length of a slice goes by the real clock.
class Engine {
 public:
  Engine(Plant& plant, std::shared_ptr<const Settings> settings, std::filesystem::path journal, Intake::Send send);

  struct Step {
    Time now;
    JournalPosition journal_end;
    /// Whether the main broker has been connected for a moment.
    bool connected = false;
    /// Other work for the same transaction.
    std::function<void()> also;
    /// Whether something is waiting for the step to end.
    std::function<bool()> awaited;
  };
  /// One transaction. Returns whether more work is waiting. Throws StorageError, after which it may be tried again.
  bool step(const Step& step);
  /// Before the daemon stops: packs the readings that are not yet compacted.
  void put_away(Time now);

  void reconfigure(std::shared_ptr<const Settings> settings);
  JournalPosition applied() const { return applied_; }
  bool reviews_waiting() const {
    return plant_.in_memory() && plant_.agenda().read_waiting() + plant_.agenda().reviews_waiting() > 0;
  }
  /// Subjects that are not being scheduled, because their rows no longer pass or a review failed.
  std::size_t unscheduled() const { return plant_.unschedulable().size() + reviewer_.failed(); }

 private:
  bool work(const Step& step);
  void start_over();
  bool apply_journal(const Step& step);
  bool catching_up(const Step& step);
  bool compact(const Step& step);

  Plant& plant_;
  std::shared_ptr<const Settings> settings_;
  std::filesystem::path journal_;
  Intake::Send send_;

  std::optional<Intake> intake_;
  std::optional<JournalReader> reader_;
  JournalPosition applied_;
  /// Where the record being applied ends, and the same for one that failed through a fault of zerk's, with the cause.
  std::optional<JournalPosition> applying_;
  std::map<JournalPosition, std::string> failed_records_;

  Reviewer reviewer_;
  Upkeep upkeep_;
  std::optional<Time> started_;
  bool caught_up_ = false;
  bool behind_ = true;
  Time last_applied_ = earliest, last_tick_ = earliest, last_sealed_ = earliest;
  Stopwatch since_reviews_;
};

}  // namespace zerk
