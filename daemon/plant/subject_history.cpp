#include "daemon/plant/subject_history.hpp"

namespace zerk {

Span SubjectHistory::extent() {
  Span all{latest, earliest};
  for (const Input& input : tracked_.inputs) all = all.with(input.series->extent());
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

Channels SubjectHistory::readings_of(Signal signal, Span span) {
  Channels channels;
  for (const Input& input : tracked_.inputs) {
    if (input.signal == signal) channels.push_back({signal, input.scale, plant_.readings().read(*input.series, span)});
  }
  return channels;
}

NewestReadings SubjectHistory::newest() const {
  NewestReadings newest;
  newest.fill(earliest);
  for (const Input& input : tracked_.inputs) {
    Time& time = newest[static_cast<std::size_t>(input.signal)];
    time = std::max(time, input.series->newest().time());
  }
  return newest;
}

}  // namespace zerk
