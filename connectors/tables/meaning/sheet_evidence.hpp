#pragma once

#include <set>

#include "connectors/tables/layout/open_table.hpp"
#include "connectors/tables/meaning/claims.hpp"

namespace zerk::tables {

/// A sheet while its columns are being judged.
struct SheetEvidence {
  const std::vector<RawRow>& sample;
  Fields& fields;
  TableLayout& layout;
  const HeadingMatcher& matcher;
  const TableOptions& options;
  ClaimMaker maker;
  std::vector<Evidence> columns;  ///< One for each field.
  std::vector<Claim> claims;
  std::set<std::string> taken;  ///< The slots of the claims that have been granted.

  /// Whether zerk may guess at it by its place among the others.
  bool is_open(const Evidence& column) const {
    return column.field.is_free() && !is_own_heading(column.field, options) && !column.words.has("foreign");
  }
};

inline bool leads_to_a_date(const Column* column) {
  return column != nullptr &&
         (column->name.starts_with("interval_") || column->name == "bearing" || column->name == "bore_mm");
}

}  // namespace zerk::tables
