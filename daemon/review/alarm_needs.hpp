#pragma once
// The inspections that a point's or a store's alarms call for.

#include <set>

#include "daemon/state/unit_of_work.hpp"
#include "scheduler/orders/need.hpp"

namespace zerk {

class AlarmNeeds {
 public:
  /// Adds the subjects whose needs it changes to `to_review`.
  AlarmNeeds(WriteTx& tx, const TrackedPoint& point, Time now, std::set<SubjectId>& to_review)
      : tx_(tx), point_(point), now_(now), to_review_(to_review) {}

  /// For an alarm that holds. One that has been inspected is news again once it is much worse, or has gone on for long.
  void holding(const Alarm& alarm);
  /// For one that came and went between two reviews.
  void passed(const Alarm& alarm);
  /// For one that lay in late readings. Returns whether it was news.
  bool found_late(const Alarm& alarm);
  /// Notes which alarms have cleared. One whose sensor has fallen silent, or has stuck, has not.
  void note_cleared();

 private:
  enum class Seen : std::uint8_t { holding, passed, late };

  bool take(const Alarm& alarm, Seen seen);
  /// What makes the alarm news again, though there is a need for it. Empty where nothing does.
  std::string news_since(const Need& last, const Alarm& alarm, Seen seen) const;
  void doubt_clearing(const Alarm& stuck);

  WriteTx& tx_;
  const TrackedPoint& point_;
  Time now_;
  std::set<SubjectId>& to_review_;
};

/// After readings of a signal were set aside: withdraws each need whose alarm is not among those that the other
/// readings trip, and gives the rest their true values.
void revise_alarm_needs(WriteTx& tx, const TrackedPoint& point, const Voided& voided,
                        const std::vector<Alarm>& tripped);

}  // namespace zerk
