#include <map>

#include "scheduler/charts/chart.hpp"

namespace zerk {
namespace {

/// It bounds the time that one chart takes, however often a sensor reports.
constexpr std::size_t most_samples_read = 100'000;

class LineBuilder {
 public:
  explicit LineBuilder(const ChartFrame& frame) : frame_(frame.span), step_(frame.step()) {}

  /// The value held throughout the span, of which the machine ran for this share.
  void add(Span span, std::optional<double> value, double running_share) {
    span = span.overlap(frame_);
    if (!value || span.empty()) return;
    for (auto i = (span.from - frame_.from) / step_; frame_.from + i * step_ < span.to; ++i) {
      const Span part = span.overlap({frame_.from + i * step_, frame_.from + (i + 1) * step_});
      Bucket& bucket = buckets_[i];
      bucket.covered = bucket.covered.with(part);
      bucket.running.add(*value, part.hours() * running_share);
      bucket.all.add(*value, part.hours());
    }
  }

  void add(const Summary& day, const Mean& mean) {
    if (mean.hours > 0) add(day.span, mean.value, mean.hours / day.span.hours());
  }

  bool empty() const { return buckets_.empty(); }

  ChartLine line() const {
    ChartLine line;
    for (auto each = buckets_.begin(); each != buckets_.end(); ++each) {
      const auto& [covered, running, all] = each->second;
      const Sum& sum = running.hours > 0 ? running : all;
      line.push_back({covered.from, sum.total / sum.hours});
      const auto next = std::next(each);
      if (next != buckets_.end() && next->first == each->first + 1) continue;
      line.push_back({covered.to, line.back().value});
      if (next != buckets_.end()) line.push_back({covered.to, std::nullopt});
    }
    return line;
  }

 private:
  struct Sum {
    double hours = 0, total = 0;

    void add(double value, double for_hours) {
      hours += for_hours;
      total += value * for_hours;
    }
  };
  struct Bucket {
    Span covered{latest, earliest};
    Sum running, all;
  };

  Span frame_;
  Duration step_;
  std::map<std::int64_t, Bucket> buckets_;
};

}  // namespace

SignalLines signal_lines(const Machine& machine, const History& history, const ChartFrame& frame) {
  LineBuilder speed(frame), temp(frame), humidity(frame), vibration(frame);
  const Time first_day = start_of_day(frame.span.from);
  const Time oldest = std::max({first_day, history.rolled_up_until(), start_of_day(history.extent().from)});
  Time detail_from = start_of_day(frame.span.to) + one_day;
  for (std::size_t read = 0; detail_from > oldest && read < most_samples_read;) {
    detail_from -= one_day;
    const Span day = frame.span.overlap({detail_from, detail_from + one_day});
    const Channels channels = history.readings(day);
    for (const Channel& channel : channels) read += channel.samples.size();
    Stretches stretches(machine, channels, day);
    while (const Stretch* stretch = stretches.next()) {
      const Conditions& measured = stretch->conditions;
      const double running = stretch->running_share;
      speed.add(stretch->span, measured.speed_rpm && running == 0 ? 0 : measured.speed_rpm, running);
      temp.add(stretch->span, measured.temp_c, running);
      humidity.add(stretch->span, measured.humidity_pct, running);
      vibration.add(stretch->span, measured.vibration_mm_s, running);
    }
  }
  const auto days = all_summaries(machine, history, {first_day, detail_from});
  for (const Summary& day : days) {
    speed.add(day, day.speed_rpm);
    temp.add(day, day.temp_c);
    humidity.add(day, day.humidity_pct);
    vibration.add(day, day.vibration_mm_s);
  }
  for (const Summary& day : days) {
    if (!speed.empty() && day.usage.measured_h > 0 && day.usage.run_h == 0) speed.add(day.span, 0, 0);
  }
  return {speed.line(), temp.line(), humidity.line(), vibration.line(), detail_from};
}

}  // namespace zerk
