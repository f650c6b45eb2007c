#pragma once
// The columns that one field could be, by its heading and by its cells.

#include "connectors/tables/layout/heading_words.hpp"
#include "connectors/tables/meaning/column_values.hpp"

namespace zerk::tables {

/// A field with all that is known about it before it is bound.
struct Evidence {
  Field& field;
  HeadingWords words;
  ColumnValues values;
  bool is_machines_code = false;
  /// Its heading is a column's, but its unit is not.
  std::optional<HeadingMatch> with_wrong_unit;
};

struct Claim {
  Evidence* evidence = nullptr;
  /// Its column is null for a method or a unit.
  HeadingMatch match;
  /// Among equal fits, the lower wins.
  std::size_t rank = 0;
  Use use = Use::column;
  Job job = Job::any;
  End end = End::none;
  std::string implied;

  bool is_for(std::string_view column) const { return match.column != nullptr && match.column->name == column; }
  /// Claims with the same slot are rivals. It is empty where any number of fields may have it.
  std::string slot() const;
  void bind(const HeadingMatcher& matcher, const TableOptions& options) const;
};

class ClaimMaker {
 public:
  ClaimMaker(const HeadingMatcher& matcher, const TableOptions& options, Language language, TableLayout& layout)
      : matcher_(matcher), options_(options), language_(language), layout_(layout) {}

  /// Best first.
  std::vector<Claim> claims_of(Evidence& evidence) const;
  /// `target` is as in a HeadingRule. Nothing where the table has no such column, or --map has settled it.
  std::optional<Claim> claim(Evidence& evidence, std::string_view target, Fit fit) const;
  /// For a column that the heading or --map names.
  Claim claim(Evidence& evidence, const HeadingMatch& match) const;

 private:
  std::optional<Claim> listed_claim(Evidence& evidence) const;
  std::optional<Claim> tick_claim(Evidence& evidence) const;
  bool was_stored(std::string_view column) const;

  const HeadingMatcher& matcher_;
  const TableOptions& options_;
  Language language_;
  TableLayout& layout_;
};

}  // namespace zerk::tables
