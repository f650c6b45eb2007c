#pragma once
// A reading that falls into time which is summed already waits in its series, until something needs that series. Then
// all that have come are admitted together, and each sum that they change is amended.

#include "daemon/plant/plant.hpp"

namespace zerk {

/// While the heads are being sealed, intake may be waiting. Then sums that would change all over are dropped instead,
/// to be made again at the next review.
enum class Haste { none, sealing };

/// Inside one of the daemon's writes.
void admit_waiting(Plant& plant, Series& series, Haste haste);

/// A reading that is less late than this cannot, since an alarm takes longer to trip.
inline bool could_hide_an_alarm(const Series& series, Time time) {
  return time < series.newest().time() - std::chrono::minutes(10);
}

/// The time that samples within a span can have altered. A meter speaks of the time between its readings; any other
/// sample, of the time for which it or the one before held.
Span reach_of(Plant& plant, Series& series, std::optional<Signal> signal, Span samples);

}  // namespace zerk
