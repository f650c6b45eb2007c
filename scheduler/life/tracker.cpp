#include "scheduler/life/tracker.hpp"

namespace zerk {
namespace {

double share_within(Span span, Span window) { return span.overlap(window).hours() / span.hours(); }
double share_after(Span span, Time start) { return start <= span.from ? 1 : share_within(span, {start, latest}); }

void advance(Progress& progress, Span span, Time start, double used_in_span) {
  const double before = progress.used;
  progress.used += used_in_span * share_after(span, start);
  if (progress.reached_one || progress.used < 1) return;
  progress.reached_one = std::max(span.from, start) + from_hours(span.hours() * (1 - before) / used_in_span);
}

void add_share(WearRates& sum, const Usage& usage, double share) {
  sum.service += usage.service * share;
  sum.fatigue += usage.fatigue * share;
}

/// Each live series will go on from its last reading. One that is delayed will most likely land in the last minutes.
std::vector<Time> resting_places(const Channels& channels, Time now) {
  using Minutes = std::chrono::duration<std::int64_t, std::ratio<600>>;
  std::vector<Time> places;
  for (const Channel& channel : channels) {
    if (channel.samples.empty()) continue;
    const Sample& last = channel.samples.back();
    if (channel.signal == Signal::hours || last.expiry() > now) places.push_back(std::min(now, last.time()));
  }
  if (!channels.empty()) places.emplace_back(std::chrono::floor<Minutes>(now) - Minutes(1));
  std::ranges::sort(places);
  // Signals that are read together can go on from one place, and each place costs memory.
  const auto together = [](Time earlier, Time later) { return later - earlier < std::chrono::seconds(2); };
  places.erase(std::unique(places.begin(), places.end(), together), places.end());
  return places;
}

}  // namespace

void Tracker::Tally::add(Span span, const Usage& usage, const Clocks& clocks) {
  until = span.to;
  advance(wear.service, span, clocks.serviced, usage.service / clocks.allowance);
  const double since_service = share_after(span, clocks.serviced);
  wear.run_h += usage.run_h * since_service;
  measured_h += usage.measured_h * since_service;
  if (!clocks.installed) return;
  advance(wear.fatigue, span, *clocks.installed, usage.fatigue);
  wear.run_h_installed += usage.run_h * share_after(span, *clocks.installed);
}

void Tracker::settle(Time day, const Machine& machine, const Clocks& clocks, History& history,
                     const LifePolicy& policy) {
  const Time window = day - policy.forecast_days * one_day;
  const Time first = start_of_day(std::min({window, clocks.serviced, clocks.installed.value_or(latest)}));
  Tally tally{first};
  oldest_day_ = later_days_ = {};

  const auto starts_or_falls_due = [&](Span span, const Usage& usage) {
    const auto within = [&](Time start) { return span.from < start && start < span.to; };
    if (within(clocks.serviced) || within(clocks.installed.value_or(latest))) return true;
    Tally after = tally;
    after.add(span, usage, clocks);
    return after.wear.service.reached_one != tally.wear.service.reached_one ||
           after.wear.fatigue.reached_one != tally.wear.fatigue.reached_one;
  };
  walk_days(machine, history, {first, day}, starts_or_falls_due, [&](Span span, const Usage& usage) {
    tally.add(span, usage, clocks);
    add_share(oldest_day_, usage, share_within(span, {window, window + one_day}));
    add_share(later_days_, usage, share_after(span, window + one_day));
  });
  day_ = day;
  tallies_ = {tally};
}

Tracker::Tally Tracker::add_today(Time now, const Machine& machine, const Clocks& clocks, History& history) {
  changed_from(now);
  Tally tally = tallies_.back();
  const auto add = [&](Span span, const Usage& usage) {
    tally.add(span, usage, clocks);
    add_share(tally.today, usage, 1);
  };
  if (day_ < history.folded_until()) {
    walk_days(machine, history, {day_, day_ + one_day}, {}, [&](Span span, const Usage& usage) {
      const double share = share_within(span, {day_, now});
      if (share == 0) return;
      add(span.overlap({day_, now}),
          {usage.service * share, usage.fatigue * share, usage.run_h * share, usage.measured_h * share});
    });
    return tally;
  }

  const Span rest{tally.until, now};
  const Channels channels = history.readings(rest);
  const std::vector<Time> places = resting_places(channels, now);
  const auto place_after = [&](Time time) {
    const auto next = std::ranges::upper_bound(places, time);
    return next == places.end() ? latest : *next;
  };
  Stretches stretches(machine, channels, rest);
  for (Time place = place_after(tally.until); const Stretch* stretch = stretches.next(place);) {
    add(stretch->span, usage_of(machine, *stretch));
    if (tally.until != place) continue;
    tallies_.push_back(tally);
    place = place_after(place);
  }
  // Beside the day's start, a tally is worth keeping while it is the last one at or before some place.
  for (std::size_t i = tallies_.size() - 1; i-- > 1;) {
    if (place_after(tallies_[i].until - Duration(1)) >= tallies_[i + 1].until)
      tallies_.erase(tallies_.begin() + static_cast<std::ptrdiff_t>(i));
  }
  tallies_.shrink_to_fit();
  return tally;
}

Wear Tracker::wear_at(Time now, const Machine& machine, const Clocks& clocks, History& history,
                      const LifePolicy& policy) {
  if (!warm(now)) settle(start_of_day(now), machine, clocks, history, policy);
  const Tally tally = add_today(now, machine, clocks, history);

  Wear wear = tally.wear;
  const double since_service_h = in_hours(now - clocks.serviced);
  wear.measured = since_service_h > 0 ? std::min(1.0, tally.measured_h / since_service_h) : 0;
  const double oldest_share = 1 - in_hours(now - day_) / 24;
  const double window_h = policy.forecast_days * 24.0;
  wear.service.per_hour =
      (oldest_day_.service * oldest_share + later_days_.service + tally.today.service) / window_h / clocks.allowance;
  wear.fatigue.per_hour = (oldest_day_.fatigue * oldest_share + later_days_.fatigue + tally.today.fatigue) / window_h;
  return wear;
}

void Tracker::changed_from(Time time) {
  while (!tallies_.empty() && time < tallies_.back().until) tallies_.pop_back();
}

}  // namespace zerk
