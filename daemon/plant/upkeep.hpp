#pragma once

#include "daemon/plant/plant.hpp"

namespace zerk {

/// Old history often comes as several files for the same days, and a folded day can take no more. This gives a week.
void put_off_roll_up(Database& db, Time now);

/// Folds readings that have left the history window into summaries, drops them, and gives the space back. It goes
/// over the whole plant once a day, in small steps.
class Upkeep {
 public:
  bool wanted(const Plant& plant, Time now) const { return stage_ != Stage::done || cut_for(plant, now) != cut_; }
  /// Inside a write. Call it again while it is wanted.
  void step(Plant& plant, Time now);
  /// After much has been deleted elsewhere.
  void shrink_again() { stage_ = std::min(stage_, Stage::shrinking); }

 private:
  enum class Stage { folding, dropping, shrinking, done };
  static Time cut_for(const Plant& plant, Time now) { return start_of_day(now - plant.rules().keep); }

  Stage stage_ = Stage::done;
  Time cut_ = earliest;
  std::vector<SubjectId> subjects_;
  SeriesId series_ = 0;
};

}  // namespace zerk
