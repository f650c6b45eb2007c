#pragma once
// zerk cannot tell a clock that has jumped ahead from a long absence. So it doubts the new time for a while, and
// meanwhile gives up nothing that the old time would have kept.

#include <optional>

#include "storage/db/database.hpp"

namespace zerk {

/// A smaller step does little harm.
inline constexpr Duration smallest_clock_jump = 2 * one_day;
inline constexpr Duration jump_doubted_for = 7 * one_day;

/// The time before the last jump ahead, and the time after it.
std::optional<Span> last_clock_jump(const Database& db);
void set_clock_jump(Database& db, std::optional<Span> jump);
/// The time before the jump while that is doubted, and otherwise `now`.
Time trusted_time(const Database& db, Time now);

}  // namespace zerk
