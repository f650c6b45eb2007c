#pragma once

#include "config/section.hpp"
#include "scheduler/planning/calendar.hpp"

namespace zerk {

/// Given `[calendar]`.
WorkCalendar read_calendar(const Section& section);
/// Given the top table.
std::vector<Crew> read_crews(const Section& top);

}  // namespace zerk
