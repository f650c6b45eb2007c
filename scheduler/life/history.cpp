#include "scheduler/life/history.hpp"

#include <algorithm>
#include <set>

namespace zerk {
namespace {

void walk_stretches(const Machine& machine, const Channels& channels, Span span, const PartVisitor& visit) {
  Stretches stretches(machine, channels, span);
  while (const Stretch* stretch = stretches.next()) visit(part_of(machine, *stretch));
}

/// One summary for each piece between `cuts` and changes of the settings.
void summarise_in_pieces(const Machine& machine, const History& history, Span span, const std::set<Time>& cuts,
                         std::vector<Summary>& summaries) {
  const Channels channels = history.readings(span);
  for (Time from = span.from; from < span.to; from = summaries.back().span.to) {
    const auto cut = cuts.upper_bound(from);
    const Time to = std::min({span.to, machine.settings.next_change(from), cut == cuts.end() ? latest : *cut});
    summaries.push_back(summarise(machine, channels, {from, to}));
  }
}

std::vector<Summary> summaries_beside(const std::vector<Summary>& stored, const Machine& machine,
                                      const History& history, Span days) {
  const Span extent = history.extent();
  const Span read = days.overlap({std::max(history.rolled_up_until(), start_of_day(extent.from)), extent.to});
  std::vector<Summary> missing;
  const auto is_stored = [&](Time day) {
    return std::ranges::binary_search(stored, day, {}, [](const Summary& each) { return each.span.from; });
  };
  for (Time day = read.from; day < read.to; day += one_day) {
    if (is_stored(day)) continue;
    // One stray reading of 1970 must not give a summary to every day since.
    day = start_of_day(history.end_of_gap(day));
    if (day >= read.to || is_stored(day)) continue;
    summarise_in_pieces(machine, history, {day, day + one_day}, {}, missing);
  }
  return missing;
}

}  // namespace

Part part_of(const Machine& machine, const Stretch& stretch) {
  const Usage usage = usage_of(*stretch.settings, stretch);
  const MachineSettings& present = machine.settings.present();
  if (stretch.settings == &present) return {stretch.span, usage, usage};
  Stretch as_now = stretch;
  if (!stretch.running_known) as_now.running_share = present.usual_running_share;
  return {stretch.span, usage, usage_of(present, as_now)};
}

std::vector<Summary> missing_summaries(const Machine& machine, const History& history, Span days) {
  if (history.extent().overlap(days).empty()) return {};
  return summaries_beside(history.summaries(days.overlap({history.rolled_up_until(), latest})), machine, history, days);
}

std::vector<Summary> all_summaries(const Machine& machine, const History& history, Span days) {
  if (history.extent().empty() && history.rolled_up_until() <= days.from) return {};
  std::vector<Summary> summaries = history.summaries(days);
  const auto missing = summaries_beside(summaries, machine, history, days);
  const auto middle = summaries.insert(summaries.end(), missing.begin(), missing.end());
  std::ranges::inplace_merge(summaries, middle, {}, [](const Summary& each) { return each.span.from; });
  return summaries;
}

void walk_days(const Machine& machine, const History& history, Span days, const PartTest& wants_detail,
               const PartVisitor& visit) {
  const MachineSettings& present = machine.settings.present();
  Time reached = days.from;
  for (const Summary& summary : all_summaries(machine, history, days)) {
    ZERK_ASSERT(reached <= summary.span.from);
    walk_stretches(machine, {}, {reached, summary.span.from}, visit);
    // A summary has more than one part only where a change was dated back into a day that was rolled up already.
    for (reached = summary.span.from; reached < summary.span.to;) {
      const Span span{reached, std::min(summary.span.to, machine.settings.next_change(reached))};
      const MachineSettings& settings = machine.settings.at(reached);
      const double share = span.hours() / summary.span.hours();
      const Usage usage = usage_of(settings, summary) * share;
      const Part part{span, usage, &settings == &present ? usage : usage_of(present, summary) * share};
      if (span.from >= history.rolled_up_until() && wants_detail && wants_detail(part)) {
        walk_stretches(machine, history.readings(span), span, visit);
      } else {
        visit(part);
      }
      reached = span.to;
    }
  }
  walk_stretches(machine, {}, {reached, days.to}, visit);
}

std::vector<Summary> rolled_up(const Machine& machine, const History& history, Time until,
                               std::span<const Time> marks) {
  ZERK_ASSERT(until == start_of_day(until));
  const std::set<Time> cuts(marks.begin(), marks.end());
  std::vector<Summary> summaries;
  for (const Summary& whole : all_summaries(machine, history, {history.rolled_up_until(), until})) {
    const bool has_cut = cuts.upper_bound(whole.span.from) != cuts.lower_bound(whole.span.to);
    if (has_cut) {
      summarise_in_pieces(machine, history, whole.span, cuts, summaries);
    } else {
      summaries.push_back(whole);
    }
  }
  return summaries;
}

}  // namespace zerk
