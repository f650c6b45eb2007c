#pragma once
// One basic designation has several rows: open and sealed, or of two designs. These choose among them.

#include "scheduler/bearings/shelf.hpp"

namespace zerk::bearings {

/// How unlike the typed bearing a variant is; 0 where their suffixes say the same.
int unlikeness(const Identification& typed, const Entry& variant);

/// Whether the typed designation says all that the variant's does, as 6309-2Z/C3 does of 6309.
bool covers(const Entry& variant, const Identification& typed);

/// Gives `typed` the variant's row, less the figures that do not hold for what was typed, and notes what was assumed.
void take_figures(const Entry& variant, Parts& typed);

}  // namespace zerk::bearings
