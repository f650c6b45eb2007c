#pragma once

#include "config/site_rules.hpp"
#include "scheduler/condition/watch.hpp"
#include "scheduler/life/voided.hpp"
#include "scheduler/programme/task_clock.hpp"
#include "storage/history/reading_store.hpp"

namespace zerk {

/// A series that feeds a subject.
struct Input {
  Series* series = nullptr;
  Signal signal = Signal::speed;
  double scale = 1;
  /// A tag that was changed, or a store that a lot has left, counts only for its own time.
  Span counts{earliest, latest};
  bool by_hand = false;

  bool is_present() const { return counts.to == latest; }
};

/// Where a task stands with its order, so that a reading can be judged without asking the database.
struct OrderStage {
  enum class Stage : std::uint8_t { unknown, no_order, ordered, settled };
  Stage stage = Stage::unknown;
  /// The end of a quiet time or a deferral.
  Time not_before = earliest;
  /// The share used at which that ends early.
  double put_off_to_used = std::numeric_limits<double>::infinity();
};

struct TrackedTask {
  TaskClock clock;
  OrderStage order;
};

/// What stays in memory of a point or a lot. It holds numbers and hardly any text.
struct TrackedPoint {
  SubjectId id = 0;
  SubjectKind kind = SubjectKind::point;
  /// Retired also stands for an empty lot, for a row that can no longer be assessed, and for one that is gone.
  Status status = Status::retired;
  Criticality criticality = Criticality::b;
  /// Its rows can no longer be assessed, as after a change of settings.
  bool faulty = false;
  /// Its tasks have been listed in the stored schedule since it was loaded.
  bool listed = false;
  bool watch_saved = true;
  /// It is laid up, but its last review found it running.
  bool runs_laid_up = false;
  EntityId sump = 0, store = 0;

  Machine machine;
  std::vector<TrackedTask> tasks;
  /// In the order in which they count: its own, its tags, its asset's or its store's, and those read by hand.
  std::vector<Input> inputs;
  std::vector<Voided> voided;
  Time rolled_up_until = earliest;
  /// The days before this midnight have their summaries stored.
  Time summarised_until = earliest;

  /// When it is next looked at for a long standstill.
  Time standstill_check = earliest;

  WatchLimits limits;
  Watch watch;
  /// Alarms that have tripped and are not yet recorded.
  std::vector<Alarm> tripped;

  bool in_use() const { return status == Status::active || runs_laid_up; }
  bool in_use(const TaskClock& task) const {
    return task.status == Status::active || (task.status == Status::laid_up && runs_laid_up);
  }
  /// The sump or store with whose other members it shares some orders; 0 for none.
  EntityId scope() const { return sump != 0 ? sump : store; }
  /// Under what name its alarms are stored: a store's lots share theirs.
  std::string alarm_owner() const { return store != 0 ? store_owner(store) : std::to_string(id); }
  static std::string store_owner(EntityId of_store) { return "store:" + std::to_string(of_store); }

  /// Null where there is none.
  TrackedTask* find_task(TaskKey key);
  /// Whether every task can go on from its last sum.
  bool warm(Time now) const;
  /// Call it when a reading alters the past from `time` on.
  void changed_from(Time time);
};

/// Services after `as_of` are left out.
TrackedPoint start_tracking(const Subject& subject, const Database& db, ReadingStore& readings, const SiteRules& rules,
                            Time as_of, std::optional<Time> sump_filled);

}  // namespace zerk
