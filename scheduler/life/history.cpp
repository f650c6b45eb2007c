#include "scheduler/life/history.hpp"

namespace zerk {
namespace {

void walk_stretches(const Machine& machine, const Channels& channels, Span span, const UsageVisitor& visit) {
  Stretches stretches(machine, channels, span);
  while (const Stretch* stretch = stretches.next()) visit(stretch->span, usage_of(machine, *stretch));
}

}  // namespace

std::vector<Summary> all_summaries(const Machine& machine, History& history, Span days) {
  const Span extent = history.extent();
  if (extent.empty() && history.rolled_up_until() <= days.from) return {};
  std::vector<Summary> summaries = history.summaries(days);
  const std::size_t stored = summaries.size();
  const Span read = days.overlap({std::max(history.rolled_up_until(), start_of_day(extent.from)), extent.to});
  std::size_t next = 0;
  for (Time day = read.from; day < read.to; day += one_day) {
    while (next < stored && summaries[next].span.from < day) ++next;
    if (next < stored && summaries[next].span.from == day) continue;
    const Span span{day, day + one_day};
    history.keep(summaries.emplace_back(summarise(machine, history.readings(span), span)));
  }
  if (summaries.size() > stored) std::ranges::sort(summaries, {}, [](const Summary& each) { return each.span.from; });
  return summaries;
}

void walk_days(const Machine& machine, History& history, Span days, const UsageTest& wants_detail,
               const UsageVisitor& visit) {
  Time reached = days.from;
  for (const Summary& summary : all_summaries(machine, history, days)) {
    walk_stretches(machine, {}, {reached, summary.span.from}, visit);
    const Usage usage = usage_of(machine, summary);
    if (summary.span.from >= history.rolled_up_until() && wants_detail(summary.span, usage)) {
      walk_stretches(machine, history.readings(summary.span), summary.span, visit);
    } else {
      visit(summary.span, usage);
    }
    reached = summary.span.to;
  }
  walk_stretches(machine, {}, {reached, days.to}, visit);
}

void roll_up(const Machine& machine, History& history, Time until, std::span<const Time> marks) {
  for (const Summary& day : all_summaries(machine, history, {history.rolled_up_until(), until})) {
    std::vector<Time> cuts;
    std::ranges::copy_if(marks, back_inserter(cuts),
                         [&](Time mark) { return day.span.from < mark && mark < day.span.to; });
    if (cuts.empty()) continue;
    std::ranges::sort(cuts);
    cuts.push_back(day.span.to);
    const Channels channels = history.readings(day.span);
    Time from = day.span.from;
    for (const Time cut : cuts) {
      if (cut > from) history.keep(summarise(machine, channels, {from, cut}));
      from = cut;
    }
  }
}

}  // namespace zerk
