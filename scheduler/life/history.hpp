#pragma once

#include <functional>
#include <span>

#include "scheduler/life/usage.hpp"

namespace zerk {

/// What is known of one point's past. Before rolled_up_until() it is summaries alone. From then on it is readings, and
/// a summary is only a cache of one whole UTC day, which its keeper drops when a late reading touches that day.
class History {
 public:
  virtual ~History() = default;

  /// A midnight.
  virtual Time rolled_up_until() = 0;
  /// No reading is in force outside it.
  virtual Span extent() = 0;
  virtual Channels readings(Span span) = 0;
  virtual Channels readings_of(Signal signal, Span span) = 0;
  /// Those that start within the span, in order.
  virtual std::vector<Summary> summaries(Span span) = 0;
  /// Replaces any summary that starts at the same time.
  virtual void keep(const Summary& summary) = 0;
};

/// The summaries of whole days, making and keeping any that the readings call for.
std::vector<Summary> all_summaries(const Machine& machine, History& history, Span days);

using UsageVisitor = std::function<void(Span, const Usage&)>;
using UsageTest = std::function<bool(Span, const Usage&)>;

/// Visits the whole days from one midnight to another as consecutive parts, each to be taken as wearing evenly. A day
/// comes as one part, or stretch by stretch where `wants_detail` says so and its readings are still kept.
void walk_days(const Machine& machine, History& history, Span days, const UsageTest& wants_detail,
               const UsageVisitor& visit);

/// Makes the summaries before the midnight `until` fit to stand in for their readings: each day has one, cut at every
/// one of `marks` (services, and moments of falling due), so that life counted from or to a mark stays exact.
void roll_up(const Machine& machine, History& history, Time until, std::span<const Time> marks);

}  // namespace zerk
