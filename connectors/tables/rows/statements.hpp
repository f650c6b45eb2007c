#pragma once
// Reads each cell of a row into what it says. A cell may say several things: "750 h or 90 days".

#include "connectors/tables/common/table_row.hpp"
#include "connectors/tables/layout/open_table.hpp"
#include "connectors/tables/rows/structure.hpp"
#include "connectors/tables/values/amount_text.hpp"
#include "connectors/tables/values/interval_text.hpp"

namespace zerk::tables {

struct Statement {
  const Field* field = nullptr;  ///< Null for what the row's surroundings say.
  /// One of zerk's columns, or else the plant's own heading.
  std::string column;
  /// Canonical. It is empty for an empty cell, and for an amount.
  std::string text;
  std::string typed;
  Job job = Job::any;
  End end = End::none;
  /// Whether it is grams or litres depends on the rest of the row.
  std::optional<AmountText> amount;

  bool says_something() const { return !text.empty() || amount; }
};

struct RowStatements {
  std::size_t number = 0;
  std::vector<Statement> all;
  /// What the plant's words for the method say of the lubrication.
  std::string method;
  Faults faults, notes;

  bool says(std::string_view column) const;
  bool has_interval() const { return says("interval_h") || says("interval_days") || says("interval_note"); }
  /// A statement like `said` for each term.
  void add_interval(const Statement& said, const IntervalText& read);
  /// Words that speak of grease or of oil stand in for a method, where the row has none.
  void take_hint(std::string_view text, Topic of_grease, Topic of_oil);
  void note(const Field& field, const std::string& value, std::string message);
};

/// With `as_written`, the file was written for zerk: no cell is taken apart, except for an interval in words.
RowStatements read_statements(const RawRow& row, const Surroundings& around, OpenTable& table, bool as_written,
                              const TableOptions& options);

}  // namespace zerk::tables
