#pragma once

#include <optional>

#include "scheduler/life/sample.hpp"

namespace zerk {

struct MeterStep {
  /// Running hours over elapsed hours. It passes 1 where a meter that moves in steps ticks over.
  double running_share = 0;
  /// False after a reset: the meter then shows only the least that the machine ran.
  bool exact = true;
};

/// What two successive readings of an hour meter say of the time between them. Empty where they say nothing, as when
/// the meter gains more than the time that passed, by over a day and by over the first one's hold.
std::optional<MeterStep> meter_step(const Sample& before, const Sample& after);
/// The hold for a value that is repeated. The meter may be one that is brought up to date only now and then, so the
/// hold leaves room for all the hours since it last changed.
Duration meter_hold(Duration unchanged_for, Duration usual);

/// Whether a reading is believed depends on no more than this many on either side.
inline constexpr std::size_t meter_context = 8;
/// Whether each reading follows from the one before.
bool meter_is_regular(std::span<const Sample> samples);
/// Leaves out up to three readings in a row that do not fit between their neighbours, as 54000 does not between 5200
/// and 5600.
Samples believed_meter_readings(const Samples& samples);

}  // namespace zerk
