#pragma once

#include "connectors/tables/layout/field.hpp"
#include "connectors/tables/layout/header_search.hpp"

namespace zerk::tables {

/// Makes a field for each heading, not yet bound to a column. If `header.below` is a row of units, they are copied to
/// the fields; if not, `header.below` is cleared.
Fields list_fields(Header& header, const HeadingMatcher& matcher);

/// Binds each column to the heading that fits it best. Reports a --map entry that matches nothing, and two headings
/// that fit one column equally well.
void bind_fields(Fields& fields, const HeadingMatcher& matcher, const TableOptions& options, TableLayout& layout);

/// Maintenance systems export "Frequency" and "Frequency unit", or "Qty" and beside it "UOM".
void attach_unit_columns(Fields& fields, TableLayout& layout);

/// Fills in the layout's headings, and notes those that were taken for a column of another name.
void publish_headings(Fields& fields, Columns columns, TableLayout& layout);

/// Notes the headings that no column took, with what becomes of them.
void note_unknown_headings(const Fields& fields, Columns columns, std::string_view fate, TableLayout& layout);

/// `"Machine", "Dose"`, cut short if there are very many.
std::string list_headings(const Fields& fields);

/// `--map asset="Machine no."`, fit to paste into a shell.
std::string map_flag(std::string_view column, std::string_view heading);

Field* field_for(Fields& fields, std::string_view column);

}  // namespace zerk::tables
