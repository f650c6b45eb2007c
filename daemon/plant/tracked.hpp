#pragma once

#include "config/site_rules.hpp"
#include "daemon/plant/subject.hpp"
#include "scheduler/condition/watch.hpp"
#include "scheduler/life/tracker.hpp"
#include "storage/history/reading_store.hpp"

namespace zerk {

/// A series that feeds a subject.
struct Input {
  Series* series = nullptr;
  Signal signal = Signal::speed;
  double scale = 1;
};

/// Where a scheduled job stands with its order, so that a reading can be judged without asking the database.
struct JobState {
  enum class Stage : std::uint8_t { unknown, no_order, ordered, settled };

  Stage stage = Stage::unknown;
  /// The end of a quiet time or a deferral.
  Time not_before = earliest;
};

/// What stays in memory of a subject: numbers, and no text but its scope.
struct Tracked {
  SubjectId id = 0;
  SubjectKind kind = SubjectKind::point;
  /// Retired also stands for an empty lot, and for a row that can no longer be assessed.
  Status status = Status::retired;
  Criticality criticality = Criticality::b;
  TaskKind task = TaskKind::grease;
  /// False for a lot of capped bearings, whose grease nobody can renew.
  bool renewable = true;
  /// "sump:NAME" or "store:NAME", where it has one.
  std::string scope;

  double interval_h = 0;
  std::optional<double> calendar_limit_h, fatigue_life_h, quantity_g, strokes;
  std::optional<Duration> own_lead;
  /// Set where the last service is not known; life then counts from when the row was added.
  std::optional<Time> first_due;

  Machine machine;
  Clocks clocks;
  /// In the order in which they count: its own, its tags, its asset's.
  std::vector<Input> inputs;
  Time rolled_up_until = earliest;
  Tracker tracker;

  WatchLimits limits;
  Watch watch;
  bool watch_saved = true;
  /// Alarms that have tripped and are not yet recorded.
  std::vector<Alarm> tripped;
  /// The lubrication job, and the bearing's replacement.
  std::array<JobState, 2> jobs;

  bool in_sump() const { return kind == SubjectKind::point && !scope.empty(); }
  std::string_view scope_name() const { return std::string_view(scope).substr(scope.find(':') + 1); }
  /// A new bearing leaves a shared sump's oil as it was.
  bool restarted_by(TaskKind done) const {
    return renewable && restarts(done, task) && !(in_sump() && done == TaskKind::replace);
  }
  JobState& job(TaskKind which) { return jobs[which == task ? 0 : 1]; }
};

/// Services after `as_of` are left out.
Tracked start_tracking(const Subject& subject, Database& db, ReadingStore& readings, const SiteRules& rules,
                       Time as_of);

}  // namespace zerk
