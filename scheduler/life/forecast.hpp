#pragma once

#include "scheduler/core/names.hpp"
#include "scheduler/life/tracker.hpp"

namespace zerk {

/// What sets a due date.
enum class Limit : std::uint8_t { wear, calendar, first_visit, fatigue };
constexpr auto names_of(Limit) { return words("wear", "calendar", "first_visit", "fatigue"); }

struct Forecast {
  double used = 0;
  /// `latest` where it never falls due at the present rate.
  Time due = latest;
  /// How long a whole interval lasts at the present rate, by the calendar.
  double cycle_h = 0;
  Limit limit = Limit::wear;
};

/// Goes on at the recent rate. Once `used` has passed 1, the due time is the moment at which it did.
Forecast forecast(const Progress& progress, Limit limit, Time now);
/// A life that runs evenly over a span, whatever the machine does.
Forecast forecast(Span life, Limit limit, Time now);
/// Of two lives that one job restarts: the larger share used, and the earlier date.
Forecast sooner(const Forecast& a, const Forecast& b);

}  // namespace zerk
