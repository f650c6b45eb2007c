#include "scheduler/life/steady_runs.hpp"

#include "scheduler/core/invariant.hpp"

namespace zerk {

SteadyRun run_at(std::span<const Sample> samples, Time time) {
  std::size_t first = count_before(samples, time);
  ZERK_ASSERT(first < samples.size() && samples[first].time() == time);
  std::size_t last = first;
  while (first > 0 && repeats(samples[first - 1], samples[first])) --first;
  while (last + 1 < samples.size() && repeats(samples[last], samples[last + 1])) ++last;
  return {samples[first].time(), samples[last].time()};
}

std::vector<SteadyRun> stuck_runs(std::span<const Sample> samples, Duration stuck_after,
                                  const std::function<SteadyRun(Time)>& whole_run) {
  std::vector<SteadyRun> stuck;
  for (std::size_t first = 0, end = 1; first < samples.size(); first = end++) {
    while (end < samples.size() && repeats(samples[end - 1], samples[end])) ++end;
    SteadyRun run{samples[first].time(), samples[end - 1].time()};
    if (first == 0) run.first = whole_run(run.first).first;
    if (end == samples.size()) run.last = whole_run(run.last).last;
    if (run.last - run.first >= stuck_after) stuck.push_back(run);
  }
  return stuck;
}

}  // namespace zerk
