#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "scheduler/core/time.hpp"

namespace zerk::tables {

struct DatePart {
  int value = 0;
  std::size_t digits = 0;
};

/// The pieces of a written date, before it is known which number is the day.
struct DateParts {
  std::array<DatePart, 3> numbers;
  std::size_t count = 0;
  int month = 0;  ///< Where it is named.
  char separator = 0;
  std::optional<Duration> clock;
  std::optional<Duration> offset;
};

/// Nothing where any piece of the text cannot belong to a date.
std::optional<DateParts> scan_date_parts(std::string_view text);

}  // namespace zerk::tables
