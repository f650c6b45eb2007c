#include "scheduler/life/tracker.hpp"

namespace zerk {
namespace {

double share_within(Span span, Span window) { return span.overlap(window).hours() / span.hours(); }
double share_after(Span span, Time start) { return start <= span.from ? 1 : share_within(span, {start, latest}); }

void add_share(WearRates& sum, const Usage& usage, double share) {
  sum.service += usage.service * share;
  sum.fatigue += usage.fatigue * share;
}

/// Each series will go on from its last reading. One that is delayed will most likely land in the last minutes.
std::vector<Time> resting_places(const Channels& channels, Time now) {
  using Minutes = std::chrono::duration<std::int64_t, std::ratio<600>>;
  std::vector<Time> places;
  for (const Channel& channel : channels) {
    if (!channel.samples.empty()) places.push_back(std::min(now, channel.samples.back().time()));
  }
  if (!channels.empty()) places.emplace_back(std::chrono::floor<Minutes>(now) - Minutes(1));
  std::ranges::sort(places);
  // Signals that are read together can go on from one place, and each place costs memory.
  const auto together = [](Time earlier, Time later) { return later - earlier < std::chrono::seconds(2); };
  places.erase(std::unique(places.begin(), places.end(), together), places.end());
  return places;
}

}  // namespace

void Tracker::Life::advance(Span span, Time start, double used_in_span) {
  const double before = used;
  used += used_in_span * share_after(span, start);
  if (reached_one < latest || used < 1) return;
  reached_one = std::max(span.from, start) + from_hours(span.hours() * (1 - before) / used_in_span);
}

Progress Tracker::Life::progress(double per_hour) const {
  return {used, per_hour, reached_one < latest ? std::optional(reached_one) : std::nullopt};
}

void Tracker::Tally::add(Span span, const Usage& usage, const Clocks& clocks) {
  until = span.to;
  service.advance(span, clocks.serviced, usage.service / clocks.allowance);
  const double since_service = share_after(span, clocks.serviced);
  run_h += usage.run_h * since_service;
  measured_h += usage.measured_h * since_service;
  if (!clocks.installed) return;
  fatigue.advance(span, *clocks.installed, usage.fatigue);
  run_h_installed += usage.run_h * share_after(span, *clocks.installed);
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
    return after.service.reached_one != tally.service.reached_one ||
           after.fatigue.reached_one != tally.fatigue.reached_one;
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
  if (day_ < history.rolled_up_until()) {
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

  const double since_service_h = in_hours(now - clocks.serviced);
  const double oldest_share = 1 - in_hours(now - day_) / 24;
  const auto recent_rate = [&](double WearRates::* life) {
    return (oldest_day_.*life * oldest_share + later_days_.*life + tally.today.*life) / (policy.forecast_days * 24.0);
  };
  return {tally.service.progress(recent_rate(&WearRates::service) / clocks.allowance),
          tally.fatigue.progress(recent_rate(&WearRates::fatigue)), tally.run_h,
          since_service_h > 0 ? std::min(1.0, tally.measured_h / since_service_h) : 0, tally.run_h_installed};
}

std::vector<Time> Tracker::cuts(const Clocks& clocks) const {
  std::vector<Time> times{clocks.serviced, clocks.installed.value_or(latest)};
  for (const Tally& tally : tallies_) times.push_back(tally.until);
  return times;
}

void Tracker::amend(const Amendment& amendment, const Clocks& clocks, const LifePolicy& policy) {
  const Span span = amendment.span;
  const auto swap_rates = [&](WearRates& rates) {
    swap_part(rates.service, amendment.before.usage.service, amendment.after.usage.service);
    swap_part(rates.fatigue, amendment.before.usage.fatigue, amendment.after.usage.fatigue);
  };
  const Time window = day_ - policy.forecast_days * one_day;
  if (span.from >= window && span.from < day_) swap_rates(span.from < window + one_day ? oldest_day_ : later_days_);

  Tally before, after;
  before.add(span, amendment.before.usage, clocks);
  after.add(span, amendment.after.usage, clocks);
  for (Tally& tally : tallies_) {
    if (tally.until < span.to) continue;
    if (span.from >= day_) swap_rates(tally.today);
    for (const auto hours : {&Tally::run_h, &Tally::measured_h, &Tally::run_h_installed}) {
      swap_part(tally.*hours, before.*hours, after.*hours);
    }
    for (const auto which : {&Tally::service, &Tally::fatigue}) {
      Life& life = tally.*which;
      swap_part(life.used, (before.*which).used, (after.*which).used);
      // The moment of falling due has moved, and only a walk finds it.
      const bool moved = life.reached_one < latest ? life.reached_one >= span.from : life.used >= 1;
      if (moved) return changed_from(tally.until - Duration(1));
    }
  }
}

void Tracker::changed_from(Time time) {
  while (!tallies_.empty() && time < tallies_.back().until) tallies_.pop_back();
}

}  // namespace zerk
