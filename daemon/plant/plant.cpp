#include "daemon/plant/plant.hpp"

#include <spdlog/spdlog.h>

#include "daemon/plant/late_readings.hpp"
#include "scheduler/core/text.hpp"
#include "storage/history/summaries.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {

Plant::Plant(Database& db, SiteRules rules, Keeper keeper) : db_(db), rules_(std::move(rules)), keeper_(keeper) {}

void Plant::set_rules(SiteRules rules) {
  rules_ = std::move(rules);
  memory_.reset();
}

void Plant::run(Transaction::Kind kind, const std::function<void()>& body) {
  Transaction transaction(db_, kind);
  writing_ = kind == Transaction::Kind::write;
  abandoned_ = took_readings_ = false;
  changed_.clear();
  try {
    catch_up();
    doubt_unaccounted();
    body();
    if (abandoned_) return memory_.reset();
    if (writing_) before_commit();
    transaction.commit();
  } catch (...) {
    memory_.reset();
    throw;
  }
}

void Plant::catch_up() {
  const std::int64_t version = db_.data_version();
  if (std::exchange(data_version_, version) == version && memory_) return;
  const std::int64_t seen_changes = std::exchange(change_serial_, last_change(db_));
  const std::int64_t seen_readings = std::exchange(readings_serial_, meta_number(db_, "readings_serial"));
  // A command does not hear of the daemon's changes, so it can trust nothing from an earlier transaction.
  if (!memory_ || keeper_ == Keeper::command) {
    memory_ = std::make_unique<Memory>();
    memory_->readings.emplace(db_);
    const std::int64_t folded_ms = meta_number(db_, "folded_until");
    rolled_up_until_ = folded_ms == 0 ? earliest : from_unix_ms(folded_ms);
    if (keeper_ == Keeper::command) return;
    for (const SubjectId id : subjects_by_urgency(db_)) agenda().mark_for_review(id);
    return;
  }
  if (readings_serial_ != seen_readings) readings().refresh();
  if (change_serial_ == seen_changes) return;
  outlets().clear();
  for (const SubjectId id : changed_after(db_, seen_changes)) {
    forget(id);
    agenda().mark_for_review(id);
  }
}

void Plant::doubt_unaccounted() {
  for (const auto& [series, samples] : readings().take_unaccounted()) {
    const Outlet outlet = look_up_outlet(db_, readings().key_of(*series));
    const Span reach = reach_of(*this, *series, outlet.signal, samples);
    for (const SubjectId id : outlet.subjects) {
      Span& days = memory_->doubted.try_emplace(id, Span{latest, earliest}).first->second;
      days = days.with({start_of_day(reach.from), reach.to});
      forget(id);
      if (keeper_ == Keeper::daemon) reading_late(id, samples);
    }
  }
  if (keeper_ != Keeper::daemon || !writing_) return;
  for (const auto& [id, days] : std::exchange(memory_->doubted, {})) reading_altered(id, days);
}

bool Plant::compact_some() {
  return readings().compact_some([this](Series& series) { admit_waiting(*this, series, Haste::sealing); });
}

void Plant::compact_all() {
  readings().compact_all([this](Series& series) { admit_waiting(*this, series, Haste::sealing); });
}

void Plant::before_commit() {
  if (keeper_ == Keeper::daemon) return readings().store_recent();
  if (took_readings_) {
    compact_all();
    set_meta(db_, "readings_serial", ++readings_serial_);
  }
  note_changes(db_, {changed_.begin(), changed_.end()});
}

Plant::Slot& Plant::slot(SubjectId id) {
  const auto index = static_cast<std::size_t>(id);
  if (index >= memory_->slots.size()) memory_->slots.resize(index + 1);
  return memory_->slots[index];
}

Result<Subject> Plant::subject(SubjectId id) {
  auto stored = load_subject(db_, id);
  if (!stored) return refuse(Error::Kind::not_found, "there is no point or lot with the id {}", id);
  return interpret(std::move(*stored), rules_.knowledge);
}

void Plant::load(const Subject& subject) {
  const SubjectId id = subject.stored.id;
  if (subject.assessment) {
    unschedulable_.erase(id);
  } else if (unschedulable_.insert(id).second) {
    spdlog::error("{} can no longer be scheduled: {}", quote(subject.name()), describe(subject.faults.front()));
  }
  auto& held = slot(id).tracked;
  if (!held) held = prepare(subject);
}

std::unique_ptr<Tracked> Plant::prepare(const Subject& subject) {
  return std::make_unique<Tracked>(start_tracking(subject, db_, readings(), rules_, as_of_));
}

void Plant::adopt(std::unique_ptr<Tracked> prepared) {
  Slot& own = slot(prepared->id);
  own.tracked = std::move(prepared);
}

Tracked& Plant::tracked_without_waiting(SubjectId id) {
  if (!slot(id).tracked) load(subject(id).value());
  Slot& held = slot(id);
  held.tracked->tracker.changed_from(std::exchange(held.altered_from, latest));
  return *held.tracked;
}

Tracked& Plant::tracked(SubjectId id) {
  Tracked& found = tracked_without_waiting(id);
  if (!writing_ || !has_waiting()) return found;
  for (const Input& input : found.inputs) {
    if (input.series->has_waiting()) admit_waiting(*this, *input.series, Haste::none);
  }
  return found;
}

Tracked& Plant::tracked(const Subject& subject) {
  load(subject);
  return tracked(subject.stored.id);
}

bool Plant::warm(SubjectId id, Time now) { return slot(id).tracked && tracked(id).tracker.warm(now); }

void Plant::forget(SubjectId id) { slot(id) = {.late = slot(id).late}; }

void Plant::changed(SubjectId id) {
  forget(id);
  if (keeper_ == Keeper::command) changed_.insert(id);
}

void Plant::reading_altered(SubjectId id, Span span) {
  took_readings_ = true;
  Slot& altered = slot(id);
  altered.altered_from = std::min(altered.altered_from, span.from);
  agenda().mark_read(id);
  if (span.from >= altered.unsummarised.from && span.to <= altered.unsummarised.to) return;
  altered.unsummarised = {start_of_day(span.from), start_of_day(span.to) + one_day};
  drop_cached_summaries(db_, id, altered.unsummarised);
  if (keeper_ == Keeper::command) changed_.insert(id);
}

void Plant::reading_late(SubjectId id, Span span) { slot(id).late = slot(id).late.with(span); }

Span Plant::take_late(SubjectId id) { return std::exchange(slot(id).late, {latest, earliest}); }

std::vector<Summary> Plant::summaries(SubjectId id, Span span) {
  auto found = summaries_of(db_, id, span);
  const auto doubt = memory_->doubted.find(id);
  if (doubt == memory_->doubted.end()) return found;
  const Span cached = doubt->second.overlap({tracked_without_waiting(id).rolled_up_until, latest});
  std::erase_if(found, [&](const Summary& day) { return !day.span.overlap(cached).empty(); });
  return found;
}

void Plant::keep_summary(SubjectId id, const Summary& summary) {
  if (keeper_ != Keeper::daemon || !writing_) return;
  save_summary(db_, id, summary);
  slot(id).unsummarised = {};
}

void Plant::set_folded(Tracked& tracked, Time until) {
  tracked.rolled_up_until = until;
  tracked.tracker = {};
  SubjectState state = load_subject(db_, tracked.id).value().state;
  state.rolled_up_until = until;
  set_state(db_, tracked.id, state);
  if (until <= rolled_up_until_) return;
  rolled_up_until_ = until;
  set_meta(db_, "folded_until", unix_ms(until));
}

}  // namespace zerk
