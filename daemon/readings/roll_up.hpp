#pragma once
// Readings that have left the history window are rolled up into summaries, and then dropped.

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Makes summaries stand in for the subject's readings before a midnight.
void roll_up_until(WriteTx& tx, SubjectId id, Time until, Time now);
/// The same up to `cut`, as far as it has readings, and not while an hour meter has yet to speak of those days.
void roll_up(WriteTx& tx, SubjectId id, Time cut, Time now);
/// Drops what lies before `cut` and has been rolled up for every subject that the series feeds.
void drop_rolled_up(WriteTx& tx, const SeriesKey& key, Series& series, Time cut);

/// Old history often comes as several files for the same days, and a rolled-up day can take no more. This gives a week.
void put_off_roll_up(Database& db, Time now);
bool roll_up_is_put_off(const Database& db, Time now);

}  // namespace zerk
