// Why an order is wanted now. briefing.cpp says how to do it.

#include "scheduler/core/text.hpp"
#include "scheduler/orders/briefing.hpp"

namespace zerk {
namespace {

std::string_view life_named(const DueStatus& status) {
  if (status.forecast.limit == Limit::first_interval) return "the first interval";
  if (status.task_id != 0) return "its interval";
  if (status.forecast.limit == Limit::fatigue) return "the bearing's fatigue life";
  switch (status.task) {
    case TaskKind::refill: return "the lubricator's fill";
    case TaskKind::oil_change: return "the oil's life";
    case TaskKind::oil_sample: return "the time between samples";
    case TaskKind::replace: return "the sealed bearing's grease life";
    case TaskKind::storage: return "the storage time";
    default: return "the grease's life";
  }
}

/// With a space in front.
std::string why_shortened(const Allowance& allowance) {
  std::vector<std::string_view> causes;
  if (allowance.dose < 1) causes.emplace_back("too little went in last time");
  if (allowance.mixing < 1) causes.emplace_back("the last two lubricants are not known to mix");
  if (causes.empty()) return "";
  return fmt::format(" This interval is {} % of normal, since {}.", rounded(allowance.share() * 100),
                     join(causes, ", and "));
}

}  // namespace

std::string reason_for(const DueStatus& status, Time now, const Zone& zone) {
  const Forecast& forecast = status.forecast;
  if (forecast.limit == Limit::next_due) {
    return fmt::format("The last service is not known, and the register says that it is next due on {}.",
                       zone.date(forecast.due));
  }
  if (forecast.limit == Limit::catch_up) {
    return fmt::format(
        "An upgrade of zerk worked it out again, and {} % of its life is now used. Such work is spread over a first "
        "round, most critical first, and its place is {}.",
        rounded(forecast.used * 100), zone.date(forecast.due));
  }
  if (!status.since && forecast.due >= latest) return "It has no date.";
  if (!status.since) {
    return "The last service is not known, so this point has a place in the first round, most critical first. If you "
           "know the date, put it in the register instead.";
  }
  const std::string since = zone.date(*status.since);
  if (forecast.limit == Limit::calendar) {
    return fmt::format("The calendar limit of {} from {} {} on {}, however little the machine runs.{}",
                       describe_hours(in_hours(forecast.due - *status.since)), since,
                       forecast.due < now ? "ended" : "ends", zone.date(forecast.due), why_shortened(status.allowance));
  }
  const std::string elapsed = status.task == TaskKind::storage ? describe_hours(in_hours(now - *status.since))
                                                               : rounded(status.run_hours) + " running hours";
  const std::string basis = status.measured > 0
                                ? fmt::format("Readings cover {} % of that time.", rounded(status.measured * 100))
                                : "Nothing was measured, so the row's usual conditions stand in.";
  const bool by_last_day = forecast.at_last_days_rate && forecast.used < 1;
  return fmt::format(
      "By {}, {} % of {} was used, in {} since {}. {}{}{}", zone.date(now), rounded(forecast.used * 100),
      life_named(status), elapsed, since, basis,
      by_last_day ? " The date goes by the last day's duty, which was much harder than the days before." : "",
      why_shortened(status.allowance));
}

std::string reason_for(const Alarm& alarm, const Zone& zone, Units units) {
  return fmt::format("{} (since {}).", describe(alarm, units), zone.date_time(alarm.since));
}

}  // namespace zerk
