#pragma once

#include "connectors/tables/layout/open_table.hpp"

namespace zerk::tables {

/// Whether a file was written for zerk, under its own column names. Nothing about such a file is guessed.
bool is_written_for_zerk(const Fields& fields, const HeadingMatcher& matcher, const TableOptions& options);

/// Binds the fields of a register or a stock list, by their headings and by the sample's cells. What could be read in
/// two ways goes to the layout.
void judge_columns(OpenTable& table, const std::vector<RawRow>& sample, const HeadingMatcher& matcher,
                   const TableOptions& options);

}  // namespace zerk::tables
