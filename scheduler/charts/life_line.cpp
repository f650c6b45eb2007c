#include <algorithm>
#include <map>

#include "scheduler/charts/chart.hpp"

namespace zerk {
namespace {

using Totals = std::map<Time, double>;

/// Fills in how much of a life's measure lies between the first of the times and each, with no allowance.
void add_up(const Machine& machine, const History& history, Life life, const PartTest& wants_detail, Totals& totals) {
  life.allowance = 1;
  auto next = totals.begin();
  double sum = 0;
  const auto visit = [&](const Part& part) {
    for (; next != totals.end() && next->first <= part.span.to; ++next) {
      next->second = sum + life.used_in(part) * Span{part.span.from, next->first}.hours() / part.span.hours();
    }
    sum += life.used_in(part);
  };
  const Time end = totals.rbegin()->first;
  walk_days(machine, history, {start_of_day(next->first), start_of_day(end)}, wants_detail, visit);
  const Span today{start_of_day(end), end};
  const Channels channels = history.readings(today);
  Stretches stretches(machine, channels, today);
  while (const Stretch* stretch = stretches.next()) visit(part_of(machine, *stretch));
}

}  // namespace

ChartLine life_line(const Machine& machine, const History& history, const Lives& lives, const ChartFrame& frame) {
  const auto& starts = lives.starts;
  auto first = std::ranges::upper_bound(starts, frame.span.from, {}, &Life::start);
  if (first != starts.begin()) --first;
  const Span drawn{std::max(frame.span.from, first->start), std::max(frame.span.to, starts.back().start)};

  Totals totals;
  for (auto each = first; each != starts.end(); ++each) totals[each->start] = 0;
  for (const Life& other : lives.others) totals[other.start] = 0;
  const Totals marks = totals;
  const Duration step = ChartFrame{drawn, frame.samples}.step();
  for (Time time = drawn.from; time < drawn.to; time += step) totals[time] = 0;
  totals[drawn.to] = 0;
  const auto wants_detail = [&](const Part& day) {
    return day.span.from >= frame.detail_from || marks.lower_bound(day.span.from) != marks.lower_bound(day.span.to);
  };
  std::vector<Totals> other_totals(lives.others.size(), totals);
  add_up(machine, history, starts.back(), wants_detail, totals);
  for (std::size_t i = 0; i < other_totals.size(); ++i) {
    add_up(machine, history, lives.others[i], wants_detail, other_totals[i]);
  }

  ChartLine line;
  for (auto life = first; life != starts.end(); ++life) {
    const bool present = std::next(life) == starts.end();
    const auto end = totals.upper_bound(present ? drawn.to : std::next(life)->start);
    for (auto each = totals.find(std::max(life->start, drawn.from)); each != end; ++each) {
      const auto& [time, total] = *each;
      double used = std::max((total - totals.at(life->start)) / life->allowance,
                             forecast(life->start, lives.calendar, life->allowance, lives.zone, time).used);
      for (std::size_t i = 0; present && i < other_totals.size(); ++i) {
        used = std::max(used, other_totals[i].at(time) - other_totals[i].at(lives.others[i].start));
      }
      if (present && lives.first_visit)
        used = std::max(used, forecast(*lives.first_visit, Limit::first_visit, time).used);
      line.push_back({time, used});
    }
  }
  return line;
}

}  // namespace zerk
