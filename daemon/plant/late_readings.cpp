#include "daemon/plant/late_readings.hpp"

#include "daemon/plant/subject_history.hpp"

namespace zerk {
namespace {

/// Late samples that lie closer than a few chunks share one reading of their neighbours.
constexpr std::int64_t samples_in_a_window = 2048;
constexpr Duration first_window = std::chrono::hours(1);
constexpr Duration longest_window = 16 * one_day;
constexpr std::size_t dense_from_one_in = 4;

/// One series over some span, without and with the late samples that fall into it.
struct Insertion {
  Series& series;
  Samples before, after;
  /// Those that repeat nothing.
  Samples added;

  Span span() const { return {added.front().time(), added.back().time() + Duration(1)}; }
};

Insertion insertion_of(Plant& plant, Series& series, std::span<const Sample> late) {
  Insertion insertion{series, plant.readings().read(series, {late.front().time(), late.back().time() + Duration(1)})};
  auto& [unused, before, after, added] = insertion;
  after.reserve(before.size() + late.size());
  auto old = before.begin();
  for (const Sample& sample : late) {
    const auto next = std::find_if(old, before.end(), [&](const Sample& each) { return each.time() >= sample.time(); });
    after.insert(after.end(), std::exchange(old, next), next);
    if (old != before.end() && old->time() == sample.time()) {
      if (!prevails(sample, *old)) continue;
      ++old;
    }
    after.push_back(sample);
    added.push_back(sample);
  }
  after.insert(after.end(), old, before.end());
  return insertion;
}

std::vector<Span> spans_altered_for(const Tracked& tracked, const Insertion& insertion) {
  const bool meter = std::ranges::any_of(tracked.inputs, [&](const Input& input) {
    return input.series == &insertion.series && input.signal == Signal::hours;
  });
  auto spans = spans_altered(insertion.added, insertion.after, insertion.series.longest_hold(), meter);
  for (Span& span : spans) span = span.overlap({tracked.rolled_up_until, latest});
  std::erase_if(spans, [](Span span) { return span.empty(); });
  return spans;
}

/// Returns the past days that it altered and that have no summary to amend.
Span amend_sums(Plant& plant, Tracked& tracked, const Insertion& insertion) {
  Span unsummarised{latest, earliest};
  auto spans = spans_altered_for(tracked, insertion);
  if (spans.empty() || !tracked.machine.model) return unsummarised;
  const Span whole{spans.front().from, spans.back().to};
  std::vector<Summary> days = plant.summaries(tracked.id, {start_of_day(whole.from), whole.to});
  const Time summed_until = std::max(tracked.tracker.summed_until(), days.empty() ? earliest : days.back().span.to);
  if (summed_until <= whole.from) return unsummarised;
  for (Span& span : spans) span.to = std::min(span.to, summed_until);

  Channels before, after;
  for (const auto& [series, signal, scale] : tracked.inputs) {
    const bool own = series == &insertion.series;
    before.push_back({signal, scale, own ? insertion.before : plant.readings().read(*series, whole)});
    after.push_back({signal, scale, own ? insertion.after : before.back().samples});
  }
  const auto amendments = amendments_for(tracked.machine, before, after, spans, tracked.tracker.cuts(tracked.clocks));
  for (const Amendment& amendment : amendments) {
    tracked.tracker.amend(amendment, tracked.clocks, plant.rules().life);
    const Time midnight = start_of_day(amendment.span.from);
    const auto day = std::ranges::find(days, midnight, [](const Summary& each) { return each.span.from; });
    if (day != days.end()) {
      amend(*day, tracked.machine, amendment);
      plant.keep_summary(tracked.id, *day);
    } else if (midnight < tracked.tracker.settled_until()) {
      unsummarised = unsummarised.with({midnight, midnight + one_day});
    }
  }
  return unsummarised;
}

void admit(Plant& plant, const Outlet& outlet, const Insertion& insertion, bool amending) {
  std::vector<std::pair<Tracked*, Span>> to_summarise;
  for (const SubjectId id : outlet.subjects) {
    if (could_hide_an_alarm(insertion.series, insertion.span().from)) plant.reading_late(id, insertion.span());
    if (amending) {
      Tracked& tracked = plant.tracked_without_waiting(id);
      to_summarise.emplace_back(&tracked, amend_sums(plant, tracked, insertion));
    } else {
      plant.reading_altered(id, reach_of(plant, insertion.series, outlet.signal, insertion.span()));
    }
  }
  plant.readings().admit(insertion.series, insertion.added);
  // An amended tracker will not come back to these days, and the next process would have to sum them.
  for (const auto& [tracked, days] : to_summarise) {
    SubjectHistory history(plant, *tracked);
    if (!days.empty()) all_summaries(tracked->machine, history, days);
  }
}

}  // namespace

void admit_waiting(Plant& plant, Series& series, Haste haste) {
  const Samples waiting = plant.readings().take_waiting(series);
  const Outlet outlet = look_up_outlet(plant.db(), plant.readings().key_of(series));
  Duration window = first_window;
  for (std::span rest(waiting); !rest.empty();) {
    const auto late = rest.first(count_until(rest, rest.front().time() + window));
    rest = rest.subspan(late.size());
    const Insertion insertion = insertion_of(plant, series, late);
    const bool dense = insertion.added.size() * dense_from_one_in >= insertion.before.size();
    if (!insertion.added.empty()) admit(plant, outlet, insertion, haste == Haste::none || !dense);
    const Duration spacing =
        (insertion.after.back().time() - insertion.after.front().time()) / std::ssize(insertion.after);
    window = std::min(spacing * samples_in_a_window, longest_window);
  }
}

Span reach_of(Plant& plant, Series& series, std::optional<Signal> signal, Span samples) {
  Span reach{samples.from, samples.to + series.longest_hold()};
  if (signal != Signal::hours) return reach;
  for (const Time end : {samples.from, samples.to - Duration(1)}) {
    for (const Sample& near : plant.readings().read(series, {end - Duration(1), end + Duration(1)})) {
      reach = reach.with({near.time(), near.time()});
    }
  }
  return reach;
}

}  // namespace zerk
