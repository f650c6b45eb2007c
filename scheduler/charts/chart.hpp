#pragma once
// A point's past as lines, from the same sums that give its due date.

#include "scheduler/life/forecast.hpp"

namespace zerk {

struct ChartSample {
  Time time;
  std::optional<double> value;  ///< Empty for a gap.
};
using ChartLine = std::vector<ChartSample>;

/// The span that is drawn, and about how many samples a line has.
struct ChartFrame {
  Span span;
  int samples = 400;
  /// Days before this midnight are drawn from their summaries, although their readings may still be kept.
  Time detail_from = earliest;

  Duration step() const { return std::max<Duration>((span.to - span.from) / samples, std::chrono::seconds(1)); }
};

struct SignalLines {
  ChartLine speed_rpm, temp_c, humidity_pct, vibration_mm_s;
  /// Where the detail ends, going back: it stops at rolled-up days, or once it has read enough.
  Time detail_from;
};
/// Each sample is a mean over running time, as a summary's is. Speed is 0 where the machine stood throughout.
SignalLines signal_lines(const Machine& machine, const History& history, const ChartFrame& frame);

/// What one task's life is counted from and against.
struct Lives {
  /// One for each time that the clock started, oldest first.
  std::vector<Life> starts;
  /// Those that run beside the present one and can end it sooner: fatigue, or a first interval.
  std::vector<Life> others;
  Dated<CalendarLimit> calendar;
  Zone zone;
  /// The stand-in for the present life, where its start is not known.
  std::optional<Span> first_visit;
};

/// The share used, which drops to 0 at each start. It begins at the first, where that lies within the frame.
ChartLine life_line(const Machine& machine, const History& history, const Lives& lives, const ChartFrame& frame);

}  // namespace zerk
