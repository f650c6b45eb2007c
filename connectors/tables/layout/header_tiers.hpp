#pragma once

#include "connectors/tables/input/grid.hpp"
#include "connectors/tables/layout/heading_match.hpp"

namespace zerk::tables {

/// Joins headings that take two rows: "Asset" beside "Bearing", and under that "DE" and "NDE". Nothing where the rows
/// are not such a pair.
std::optional<RawRow> join_tiers(const RawRow& upper, const RawRow& lower, const HeadingMatcher& matcher);

bool looks_like_value(const RawCell& cell);

}  // namespace zerk::tables
