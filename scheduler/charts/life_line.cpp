#include <map>

#include "scheduler/charts/chart.hpp"
#include "scheduler/life/forecast.hpp"

namespace zerk {
namespace {

/// Fills in the life used from the first of the times up to each.
void add_up(const Machine& machine, History& history, const UsageTest& wants_detail, std::map<Time, Usage>& totals) {
  auto next = totals.begin();
  Usage sum;
  const auto visit = [&](Span span, const Usage& usage) {
    for (; next != totals.end() && next->first <= span.to; ++next) {
      const double share = Span{span.from, next->first}.hours() / span.hours();
      next->second = {sum.service + usage.service * share, sum.fatigue + usage.fatigue * share};
    }
    sum += usage;
  };
  const Time end = totals.rbegin()->first;
  walk_days(machine, history, {start_of_day(next->first), start_of_day(end)}, wants_detail, visit);
  const Span today{start_of_day(end), end};
  const Channels channels = history.readings(today);
  Stretches stretches(machine, channels, today);
  while (const Stretch* stretch = stretches.next()) visit(stretch->span, usage_of(machine, *stretch));
}

}  // namespace

ChartLine life_line(const Machine& machine, History& history, const Lives& lives, const ChartFrame& frame) {
  const auto& starts = lives.starts;
  auto first = std::ranges::upper_bound(starts, frame.span.from, {}, &Clocks::serviced);
  if (first != starts.begin()) --first;
  const Span drawn{std::max(frame.span.from, first->serviced), std::max(frame.span.to, starts.back().serviced)};

  std::map<Time, Usage> totals;
  for (auto start = first; start != starts.end(); ++start) {
    totals[start->serviced] = totals[start->installed.value_or(start->serviced)] = {};
  }
  const std::map<Time, Usage> marks = totals;
  const Duration step = ChartFrame{drawn, frame.samples}.step();
  for (Time time = drawn.from; time < drawn.to; time += step) totals[time] = {};
  totals[drawn.to] = {};
  const auto wants_detail = [&](Span day, const Usage&) {
    return day.from >= frame.detail_from || marks.lower_bound(day.from) != marks.lower_bound(day.to);
  };
  add_up(machine, history, wants_detail, totals);

  ChartLine line;
  for (auto start = first; start != starts.end(); ++start) {
    const auto& [serviced, allowance, installed] = *start;
    const bool present = std::next(start) == starts.end();
    const auto end = totals.upper_bound(present ? drawn.to : std::next(start)->serviced);
    for (auto each = totals.find(std::max(serviced, drawn.from)); each != end; ++each) {
      const auto& [time, total] = *each;
      double used = (total.service - totals.at(serviced).service) / allowance;
      if (installed) used = std::max(used, total.fatigue - totals.at(*installed).fatigue);
      if (lives.calendar_limit_h)
        used = std::max(used, in_hours(time - serviced) / *lives.calendar_limit_h / allowance);
      if (present && lives.first_visit)
        used = std::max(used, forecast(*lives.first_visit, Limit::first_visit, time).used);
      line.push_back({time, used});
    }
  }
  return line;
}

}  // namespace zerk
