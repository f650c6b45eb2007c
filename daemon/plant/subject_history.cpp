#include "daemon/plant/subject_history.hpp"

#include "storage/history/summaries.hpp"

namespace zerk {

Span SubjectHistory::extent() {
  Span all{latest, earliest};
  for (const Input& input : tracked_.inputs) {
    const Span own = input.series->extent();
    all = {std::min(all.from, own.from), std::max(all.to, own.to)};
  }
  return all;
}

Channels SubjectHistory::readings(Span span) {
  Channels channels;
  channels.reserve(tracked_.inputs.size());
  for (const auto& [series, signal, scale] : tracked_.inputs) {
    channels.push_back({signal, scale, plant_.readings().read(*series, span)});
  }
  return channels;
}

std::vector<Summary> SubjectHistory::summaries(Span span) { return summaries_of(plant_.db(), tracked_.id, span); }

NewestReadings SubjectHistory::newest() const {
  NewestReadings newest;
  newest.fill(earliest);
  for (const Input& input : tracked_.inputs) {
    Time& time = newest[static_cast<std::size_t>(input.signal)];
    if (const auto& sample = input.series->newest()) time = std::max(time, sample->time());
  }
  return newest;
}

}  // namespace zerk
