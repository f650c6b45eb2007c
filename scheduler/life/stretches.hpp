#pragma once

#include <array>
#include <vector>

#include "scheduler/core/reading.hpp"
#include "scheduler/life/machine.hpp"
#include "scheduler/life/steady_runs.hpp"

namespace zerk {

/// One series as one point sees it: its samples within some span, and the nearest on either side.
struct Channel {
  Signal signal = Signal::speed;
  double scale = 1;
  Samples samples;
  /// A tag that was changed, or a store that a lot has left, counts only for its own time.
  Span counts{earliest, latest};
  std::vector<SteadyRun> stuck;
};
/// Of two channels for one signal, the earlier counts wherever it has a value in force.
using Channels = std::vector<Channel>;

/// Why a reading is not simply believed.
enum class Doubt : std::uint8_t {
  none,
  /// The more cautious of it and the register's value counts.
  stuck,
  /// It is far beyond what the point can do, so it does not count.
  implausible,
  /// A speed of nothing while the run flag is on. The machine counts as running, at the register's speed.
  conflict,
};

/// A reading that is in force, believed or not.
struct Held {
  Time read_at = earliest;
  double value = 0;
  Doubt doubt = Doubt::none;
};

/// A span in which nothing changes.
struct Stretch {
  Span span;
  const MachineSettings* settings = nullptr;
  /// The values that count.
  Conditions conditions;
  double running_share = 0;
  bool running_known = false;  ///< From a reading or a lay-up, rather than the register's hours a day.
  /// By its speed, its run flag or a lay-up. An hour meter that has not moved does not show it: many report only whole
  /// hours.
  bool standing_still = false;
  bool measured = false;  ///< Some reading counts.
  /// By signal.
  std::array<Held, signal_count> held{};
};

/// Cuts a span into stretches, in order.
class Stretches {
 public:
  Stretches(const Machine& machine, const Channels& channels, Span span);

  /// Null at the end. No stretch reaches across `boundary`.
  const Stretch* next(Time boundary = latest);

 private:
  const Machine& machine_;
  const Channels& channels_;
  Time end_;
  /// For each channel, how many of its samples lie at or before the present stretch.
  std::vector<std::size_t> passed_;
  Stretch stretch_;
};

}  // namespace zerk
