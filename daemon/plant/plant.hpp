#pragma once

#include <functional>
#include <map>
#include <set>

#include "daemon/plant/agenda.hpp"
#include "daemon/plant/outlets.hpp"
#include "daemon/plant/tracked.hpp"

namespace zerk {

/// The daemon keeps its plant for as long as it runs; a command uses one once, and tells the daemon what it changed.
enum class Keeper { daemon, command };

/// The database, and what is kept of it in memory. It loads only what is asked for, and belongs to one thread. All
/// that reads or changes it, here and in the use cases, must run inside read() or write().
class Plant {
 public:
  Plant(Database& db, SiteRules rules, Keeper keeper);

  /// One transaction. If `body` throws, nothing is stored, and memory is loaded afresh for the next.
  template <class Body>
  auto write(const Body& body) {
    return transact(Transaction::Kind::write, body);
  }
  template <class Body>
  auto read(const Body& body) {
    return transact(Transaction::Kind::read, body);
  }
  /// Makes the write() under way store nothing.
  void abandon() { abandoned_ = true; }

  /// False before the first transaction, and after one that failed once it had begun.
  bool in_memory() const { return memory_ != nullptr; }

  Database& db() { return db_; }
  Keeper keeper() const { return keeper_; }
  const SiteRules& rules() const { return rules_; }
  void set_rules(SiteRules rules);
  /// For a look at the past: work done later is left out.
  void look_back_to(Time time) { as_of_ = time; }

  ReadingStore& readings() { return *memory_->readings; }
  /// Whether late readings are waiting, which only a write can admit.
  bool has_waiting() const { return memory_ && memory_->readings->waiting() > 0; }
  /// As the store's own, admitting late readings first.
  bool compact_some();
  void compact_all();
  Outlets& outlets() { return memory_->outlets; }
  Agenda& agenda() { return memory_->agenda; }

  /// Read and assessed afresh each time.
  Result<Subject> subject(SubjectId id);
  /// It must exist. The reference is good until the subject is forgotten. In a write, it admits its late readings.
  Tracked& tracked(SubjectId id);
  Tracked& tracked_without_waiting(SubjectId id);
  /// The same where the caller has just read the subject.
  Tracked& tracked(const Subject& subject);
  /// Builds what tracked() would, without keeping it; adopt() takes it later, if the subject has not changed since.
  std::unique_ptr<Tracked> prepare(const Subject& subject);
  void adopt(std::unique_ptr<Tracked> prepared);
  /// Whether it is in memory and can go on from its last sum.
  bool warm(SubjectId id, Time now);
  /// Subjects whose stored rows can no longer be assessed, as after a change of settings.
  const std::set<SubjectId>& unschedulable() const { return unschedulable_; }

  /// Drops what is in memory of it.
  void forget(SubjectId id);
  /// Call it after changing its row, its services or its orders.
  void changed(SubjectId id);
  /// A reading has altered this span of its past.
  void reading_altered(SubjectId id, Span span);
  /// Readings within this span have come well after later ones of their series.
  void reading_late(SubjectId id, Span span);
  /// The span of those since the last call.
  Span take_late(SubjectId id);
  /// Those that start within the span, and can be trusted.
  std::vector<Summary> summaries(SubjectId id, Span span);
  /// Only the daemon keeps summaries, and only while writing.
  void keep_summary(SubjectId id, const Summary& summary);
  /// The newest midnight that any subject is folded to.
  Time rolled_up_until() const { return rolled_up_until_; }
  void set_folded(Tracked& tracked, Time until);

  /// Called with each subject whose schedule rows have been written.
  std::function<void(SubjectId)> on_reviewed;

 private:
  struct Slot {
    std::unique_ptr<Tracked> tracked;
    /// The earliest time that readings have altered since the tracker last heard.
    Time altered_from = latest;
    /// Days that are known to have no cached summary.
    Span unsummarised;
    Span late{latest, earliest};
  };
  struct Memory {
    std::optional<ReadingStore> readings;
    Outlets outlets;
    Agenda agenda;
    std::vector<Slot> slots;
    /// Days whose cached summaries may lack late readings, until a write of the daemon's drops them.
    std::map<SubjectId, Span> doubted;
  };

  template <class Body>
  auto transact(Transaction::Kind kind, const Body& body) {
    if constexpr (std::is_void_v<decltype(body())>) {
      run(kind, body);
    } else {
      std::optional<decltype(body())> outcome;
      run(kind, [&] { outcome.emplace(body()); });
      return std::move(*outcome);
    }
  }
  void run(Transaction::Kind kind, const std::function<void()>& body);
  void catch_up();
  void doubt_unaccounted();
  void before_commit();
  void load(const Subject& subject);
  Slot& slot(SubjectId id);

  Database& db_;
  SiteRules rules_;
  Keeper keeper_;
  Time as_of_ = latest;
  std::unique_ptr<Memory> memory_;
  std::set<SubjectId> unschedulable_;
  Time rolled_up_until_ = earliest;

  bool writing_ = false;
  bool abandoned_ = false;
  bool took_readings_ = false;
  std::set<SubjectId> changed_;
  std::int64_t data_version_ = 0;
  std::int64_t change_serial_ = 0;
  std::int64_t readings_serial_ = 0;
};

}  // namespace zerk
