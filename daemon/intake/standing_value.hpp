#pragma once

#include <string>

#include "scheduler/core/reading.hpp"

namespace zerk {

/// The present state of one tag of an on-change source. A wrong value would hold until the next change, so reports that
/// are late or are delivered twice must be told from the others.
class StandingValue {
 public:
  StandingValue() = default;
  explicit StandingValue(const std::string& saved);
  std::string saved() const;

  enum class Report : std::uint8_t { outdated, same, change };
  /// Times after `latest_possible` were heard while the clock was ahead.
  Report follow(const Reading& reading, Time latest_possible);

  /// Empty while it is bad.
  std::optional<double> value() const { return value_; }
  Time changed_at() const { return changed_at_; }

 private:
  bool is_present(const Reading& reading);

  std::optional<double> value_;
  /// By the source's clock: the stamp of the last good value, that of the last change whether good or bad, and the time
  /// of the message that brought that change.
  Time changed_at_ = earliest, stamp_ = earliest, sent_ = earliest;
  /// The same for the last report that seemed outdated.
  Time outdated_stamp_ = earliest, outdated_sent_ = earliest;
};

}  // namespace zerk
