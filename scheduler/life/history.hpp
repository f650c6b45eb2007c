#pragma once

#include <functional>
#include <span>

#include "scheduler/life/usage.hpp"

namespace zerk {

/// What is known of one point's past. Before rolled_up_until() it is summaries alone. From then on it is readings,
/// and summaries only save summing a UTC day again: a late reading drops those of its day.
class History {
 public:
  virtual ~History() = default;

  /// A midnight.
  virtual Time rolled_up_until() const = 0;
  /// No reading is in force outside it.
  virtual Span extent() const = 0;
  /// No reading is in force from `time` up to the time returned, which may be `time` itself, or `latest`.
  virtual Time end_of_gap(Time time) const = 0;
  virtual Channels readings(Span span) const = 0;
  virtual Channels readings_of(Signal signal, Span span) const = 0;
  /// Those that start within the span, in order.
  virtual std::vector<Summary> summaries(Span span) const = 0;
};

/// Sums the days that have readings but no summary yet.
std::vector<Summary> missing_summaries(const Machine& machine, const History& history, Span days);
/// The stored summaries of some whole days together with the missing ones, in order.
std::vector<Summary> all_summaries(const Machine& machine, const History& history, Span days);

/// Some time over which the settings did not change, to be taken as wearing evenly.
struct Part {
  Span span;
  Usage usage;
  /// What it would have used with the present settings. Forecasts go by this.
  Usage usage_as_now;
};
using PartVisitor = std::function<void(const Part&)>;
using PartTest = std::function<bool(const Part&)>;

Part part_of(const Machine& machine, const Stretch& stretch);

/// Visits the whole days from one midnight to another as consecutive parts. A day comes as its summary, or stretch by
/// stretch where `wants_detail` says so and its readings are still kept.
void walk_days(const Machine& machine, const History& history, Span days, const PartTest& wants_detail,
               const PartVisitor& visit);

/// The summaries to store so that those before the midnight `until` can stand in for their readings. Each day is cut
/// at `marks` (services, and moments of falling due), so that life counted from or to a mark stays exact.
std::vector<Summary> rolled_up(const Machine& machine, const History& history, Time until, std::span<const Time> marks);

}  // namespace zerk
