#pragma once

#include "daemon/plant/plant.hpp"

namespace zerk {

/// How far a sender's clock may be ahead of ours.
inline constexpr Duration clock_tolerance = std::chrono::minutes(5);

struct NotRecorded {
  /// Empty for a tag that no row names, which is no fault of the sender's.
  std::optional<Rejection> reason;
  std::string detail;
};

/// Stores a reading whose time lies within `allowed`, which ends clock_tolerance after the present, or says why not.
/// Its subjects are put on the agenda.
std::optional<NotRecorded> record_reading(Plant& plant, const Reading& reading, Span allowed);

}  // namespace zerk
