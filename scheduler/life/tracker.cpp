#include "scheduler/life/tracker.hpp"

#include <algorithm>

namespace zerk {
namespace {

/// After a long stop the mean of the past days says little. A weekday is 1.4 times the mean of a five-day week, and
/// must not count as a change of duty.
constexpr double much_harder = 1.5;

double share_within(Span span, Span window) { return span.overlap(window).hours() / span.hours(); }

double share_after(Span span, Time start) { return start <= span.from ? 1 : share_within(span, {start, latest}); }

/// Where to remember the sum: at each series' last reading, from which it will go on, and some minutes back, for a
/// reading that is a little delayed.
std::vector<Time> places_to_resume(const Channels& channels, Time now) {
  using TenMinutes = std::chrono::duration<std::int64_t, std::ratio<600>>;
  std::vector<Time> places;
  for (const Channel& channel : channels) {
    if (!channel.samples.empty()) places.push_back(std::min(now, channel.samples.back().time()));
  }
  if (!channels.empty()) places.emplace_back(std::chrono::floor<TenMinutes>(now) - TenMinutes(1));
  std::ranges::sort(places);
  // Signals that are read together can go on from one place, and each place costs memory.
  const auto together = [](Time earlier, Time later) { return later - earlier < std::chrono::seconds(2); };
  places.erase(std::unique(places.begin(), places.end(), together), places.end());
  return places;
}

}  // namespace

void Tracker::Tally::add(const Part& part, const Life& life) {
  ZERK_ASSERT(part.span.from == until);
  until = part.span.to;
  const double share = share_after(part.span, life.start);
  const double before = used;
  const double used_in_part = life.used_in(part);
  used += used_in_part * share;
  run_h += part.usage.run_h * share;
  measured_h += part.usage.measured_h * share;
  if (reached_one < latest || used < 1) return;
  reached_one = std::max(part.span.from, life.start) + from_hours(part.span.hours() * (1 - before) / used_in_part);
}

Span Tracker::days_summed(Time now, const LifePolicy& policy) const {
  return {start_of_day(std::min(now - policy.forecast_days * one_day, life_.start)), start_of_day(now)};
}

void Tracker::sum_whole_days(Time now, const Machine& machine, const History& history, const LifePolicy& policy) {
  const Span days = days_summed(now, policy);
  const Time window = days.to - policy.forecast_days * one_day;
  Tally tally{days.from};
  oldest_day_ = later_days_ = yesterday_ = day_before_ = 0;
  double seven_days_ago = 0;
  double eight_days_ago = 0;
  const auto starts_or_falls_due = [&](const Part& part) {
    if (part.span.from < life_.start && life_.start < part.span.to) return true;
    Tally after = tally;
    after.add(part, life_);
    return after.reached_one != tally.reached_one;
  };
  walk_days(machine, history, days, starts_or_falls_due, [&](const Part& part) {
    tally.add(part, life_);
    const double measure = part.usage_as_now.*life_.measure;
    const auto days_ago = [&](int ago) {
      const Time from = days.to - ago * one_day;
      return measure * share_within(part.span, {from, from + one_day});
    };
    oldest_day_ += days_ago(policy.forecast_days);
    later_days_ += measure * share_after(part.span, window + one_day);
    yesterday_ += days_ago(1);
    day_before_ += days_ago(2);
    seven_days_ago += days_ago(7);
    eight_days_ago += days_ago(8);
  });
  week_ago_ = std::max(seven_days_ago, eight_days_ago);
  day_ = days.to;
  tallies_ = {tally};
}

Tracker::Tally Tracker::add_today(Time now, const Machine& machine, const History& history) {
  changed_from(now);
  ZERK_ASSERT(!tallies_.empty());
  Tally tally = tallies_.back();
  const auto add = [&](const Part& part) {
    tally.add(part, life_);
    tally.today += part.usage_as_now.*life_.measure;
  };
  if (day_ < history.rolled_up_until()) {
    walk_days(machine, history, {day_, day_ + one_day}, {}, [&](const Part& part) {
      const Span rest{tally.until, now};
      const double share = share_within(part.span, rest);
      if (share > 0) add({part.span.overlap(rest), part.usage * share, part.usage_as_now * share});
    });
    return tally;
  }

  const Span rest{tally.until, now};
  const Channels channels = history.readings(rest);
  const std::vector<Time> places = places_to_resume(channels, now);
  const auto place_after = [&](Time time) {
    const auto next = std::ranges::upper_bound(places, time);
    return next == places.end() ? latest : *next;
  };
  Stretches stretches(machine, channels, rest);
  for (Time place = place_after(tally.until); const Stretch* stretch = stretches.next(place);) {
    add(part_of(machine, *stretch));
    if (tally.until != place) continue;
    tallies_.push_back(tally);
    place = place_after(place);
  }
  // Beside the day's start, a tally is worth keeping while it is the last one at or before some place.
  for (std::size_t i = tallies_.size() - 1; i-- > 1;) {
    if (place_after(tallies_[i].until - Duration(1)) >= tallies_[i + 1].until) {
      tallies_.erase(tallies_.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
  tallies_.shrink_to_fit();
  return tally;
}

Progress Tracker::progress_at(Time now, const Machine& machine, const History& history, const LifePolicy& policy) {
  if (!warm(now)) sum_whole_days(now, machine, history, policy);
  const Tally tally = add_today(now, machine, history);
  const double oldest_share = 1 - in_hours(now - day_) / 24;
  const double mean_rate = (oldest_day_ * oldest_share + later_days_ + tally.today) / (policy.forecast_days * 24.0);
  const double last_days_rate = std::max(yesterday_, tally.today) / 24;
  // One hard day is no change of duty, and nor is a batch that is run every week.
  const bool lasts = std::min(yesterday_, day_before_ + tally.today) / 24 > much_harder * mean_rate;
  const bool harder = lasts && last_days_rate > much_harder * week_ago_ / 24;
  const double recent_rate = harder ? last_days_rate : mean_rate;
  const double since_start_h = in_hours(now - life_.start);
  return {tally.used,
          recent_rate / life_.limit.present() / life_.allowance,
          tally.reached_one < latest ? std::optional(tally.reached_one) : std::nullopt,
          tally.run_h,
          since_start_h > 0 ? std::min(1.0, tally.measured_h / since_start_h) : 0,
          harder};
}

void Tracker::changed_from(Time time) {
  while (!tallies_.empty() && time < tallies_.back().until) tallies_.pop_back();
}

}  // namespace zerk
