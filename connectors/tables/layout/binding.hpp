#pragma once

#include "connectors/tables/layout/field.hpp"
#include "connectors/tables/layout/header_search.hpp"

namespace zerk::tables {

/// Makes a field for each heading, not yet bound to a column. If `header.below` is a row of units, they are copied to
/// the fields; if not, `header.below` is cleared.
Fields list_fields(Header& header, const HeadingMatcher& matcher);

/// Binds the fields that --map names, and reports an entry that matches nothing.
void bind_mapped(Fields& fields, const HeadingMatcher& matcher, const TableOptions& options, TableLayout& layout);

/// The column that a field's heading is a name or a listed synonym of, unless the options rule that out.
std::optional<HeadingMatch> listed_match(const Field& field, const HeadingMatcher& matcher,
                                         const TableOptions& options);
bool is_own_heading(const Field& field, const TableOptions& options);
/// With the unit from the row below, if there is one.
std::string with_unit(const Field& field);
void note_wrong_unit(const Field& field, const HeadingMatch& match, TableLayout& layout);
Fault tie_between(const Field& one, const Field& other, std::string_view column);

/// Binds each column to the heading that fits it best. Reports a --map entry that matches nothing, and two headings
/// that fit one column equally well.
void bind_fields(Fields& fields, const HeadingMatcher& matcher, const TableOptions& options, TableLayout& layout);

/// Maintenance systems export "Frequency" and "Frequency unit", or "Qty" and beside it "UOM".
void attach_unit_columns(Fields& fields, TableLayout& layout);
void take_units_from(Field& units, Field& field, TableLayout& layout);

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
