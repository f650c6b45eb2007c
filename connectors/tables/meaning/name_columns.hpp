#pragma once
// What several columns together show about the names of machines and points.

#include "connectors/tables/meaning/sheet_evidence.hpp"

namespace zerk::tables {

// These come before the claims are granted.

/// Codes that go hand in hand with the machines' names are their tags, whatever the heading.
void claim_codes_of_machines(SheetEvidence& sheet);
/// Of "Machine" over "Feed pump" and "Tag" over "P-101", the tag is the asset. The name may then be the description.
void prefer_tag_to_name(SheetEvidence& sheet);
/// A row's number changes when rows are added, so it is a point's name only where nothing else is.
void prefer_names_to_numbers(SheetEvidence& sheet);

// These come after.

/// Where a machine has several rows, the words beside its name that tell them apart are its points.
void find_point(SheetEvidence& sheet);
/// Where a machine is an item of plant, with a "Plant ID", its "Plant description" is no area.
void describe_plant_items(SheetEvidence& sheet);

}  // namespace zerk::tables
