#pragma once
// What several columns together show about bearings, amounts and intervals.

#include "connectors/tables/meaning/sheet_evidence.hpp"

namespace zerk::tables {

// These come before the claims are granted.

/// A sheet that has two bearings for a row has its other figures in pairs too, whatever it calls the ends.
void pair_ends(SheetEvidence& sheet);
/// Numbers beside a column of "Days" and "Months" are intervals in those units, whatever the two headings say.
void pair_numbers_with_units(SheetEvidence& sheet);
/// What the plant does now outranks what somebody has proposed.
void prefer_current_to_proposed(SheetEvidence& sheet);

// These come after.

/// "Current frequency" is only compared with where zerk has something else to go by.
void use_present_interval(SheetEvidence& sheet);
/// A column of units may stand anywhere, so its cells tell whose it is. Among several, the nearest is taken.
void attach_units(SheetEvidence& sheet);
/// With columns for only one end, each row is still one point.
void drop_lone_end(SheetEvidence& sheet);
/// "Sem." and "S" are a week or half a year. Columns of marks run from the shortest interval to the longest.
void order_ticks(SheetEvidence& sheet);
void note_wrong_units(SheetEvidence& sheet);
void advise_on_interval(SheetEvidence& sheet);

}  // namespace zerk::tables
