#pragma once

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// One subject's past, from the site's readings and summaries. Readings that are set aside are left out.
class PointHistory final : public History {
 public:
  PointHistory(const ReadTx& tx, const TrackedPoint& point) : tx_(tx), point_(point) {}

  Time rolled_up_until() const override { return point_.rolled_up_until; }
  Span extent() const override;
  Time end_of_gap(Time time) const override;
  Channels readings(Span span) const override;
  Channels readings_of(Signal signal, Span span) const override;
  std::vector<Summary> summaries(Span span) const override;

  /// Of the inputs that it has now.
  NewestReadings newest() const;

 private:
  Channels channels(Span span, std::optional<Signal> only) const;
  Channel channel(const Input& input, Span span) const;

  const ReadTx& tx_;
  const TrackedPoint& point_;
};

/// An hour meter's readings within the span, and enough on either side to tell which of them are false.
Samples read_meter(const ReadTx& tx, Series& series, Span span, std::span<const Voided> voided);

/// Stores the summaries of past days that have none, so that those days need not be summed again.
void store_summaries(WriteTx& tx, TrackedPoint& point, Time now);
/// No subject has a summary from this midnight on.
Time summarised_until(const Database& db);

}  // namespace zerk
