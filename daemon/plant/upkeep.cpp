#include "daemon/plant/upkeep.hpp"

#include "daemon/plant/subject_history.hpp"
#include "storage/records/intake_log.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

constexpr int unmatched_tags_kept = 100'000;

void fold_subject(Plant& plant, SubjectId id, Time cut, Time now) {
  Tracked& tracked = plant.tracked(id);
  SubjectHistory history(plant, tracked);
  // Never past the newest reading: a clock that has leapt ahead must not shut out the readings still to come.
  const Time until = std::min(cut, start_of_day(std::ranges::max(history.newest())));
  if (until <= tracked.rolled_up_until || history.extent().from >= until) return;

  const Wear wear = tracked.tracker.wear_at(now, tracked.machine, tracked.clocks, history, plant.rules().life);
  std::vector<Time> marks{tracked.clocks.serviced};
  // The row's own date counts again if the work since then is taken back.
  const auto stated = plant.subject(id).value().listing.started;
  for (const auto& mark : {stated, tracked.clocks.installed, wear.service.reached_one, wear.fatigue.reached_one}) {
    if (mark) marks.push_back(*mark);
  }
  for (const Service& service : services_of(plant.db(), id)) marks.push_back(service.at);
  roll_up(tracked.machine, history, until, marks);
  plant.set_folded(tracked, until);
}

void drop_folded(Plant& plant, const SeriesKey& key, Series& series, Time cut) {
  if (series.extent().from >= cut) return;
  for (const SubjectId id : look_up_outlet(plant.db(), key).subjects)
    cut = std::min(cut, plant.tracked(id).rolled_up_until);
  plant.readings().drop_before(series, cut);
}

}  // namespace

void put_off_roll_up(Database& db, Time now) { set_meta(db, "fold_from", unix_ms(now + 7 * one_day)); }

void Upkeep::step(Plant& plant, Time now) {
  if (const Time cut = cut_for(plant, now); cut != cut_) {
    cut_ = cut;
    stage_ = Stage::folding;
    subjects_ = all_subjects(plant.db());
    series_ = 0;
    trim_unmatched(plant.db(), unmatched_tags_kept);
  }
  if (stage_ == Stage::folding && unix_ms(now) < meta_number(plant.db(), "fold_from")) subjects_.clear();
  if (stage_ == Stage::folding && !subjects_.empty()) {
    fold_subject(plant, subjects_.back(), cut_, now);
    subjects_.pop_back();
  } else if (const auto next = stage_ <= Stage::dropping ? plant.readings().after(series_) : std::nullopt) {
    stage_ = Stage::dropping;
    series_ = next->second->id();
    drop_folded(plant, next->first, *next->second, cut_);
  } else {
    stage_ = shrink(plant.db()) ? Stage::shrinking : Stage::done;
  }
}

}  // namespace zerk
