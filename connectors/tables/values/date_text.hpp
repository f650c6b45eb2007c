#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "connectors/tables/common/options.hpp"

namespace zerk::tables {

/// A date as it was written, under each order that it makes sense with.
struct DateText {
  std::array<std::optional<std::chrono::sys_days>, 3> days;  ///< By DateOrder.
  std::optional<Duration> clock;
  std::optional<Duration> offset;  ///< From UTC.
  char separator = 0;              ///< Between the first two numbers.
  bool short_year = false;
  bool month_only = false;
  bool day_count = false;  ///< A spreadsheet's serial number.

  std::optional<std::chrono::sys_days> in(DateOrder order) const { return days[static_cast<std::size_t>(order)]; }
};

/// Nothing where the text is no date in any order.
std::optional<DateText> scan_date(std::string_view text, bool counts_from_1904 = false);

/// "UTC", "CET", "UTC+2", "-05:00".
std::optional<Duration> scan_utc_offset(std::string_view text);

/// A spreadsheet's serial number, as the wall clock that it stands for.
std::optional<LocalTime> from_day_count(double days, bool counts_from_1904);

}  // namespace zerk::tables
