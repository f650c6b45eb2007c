#pragma once
// Builds a list's SQL. For storage/ alone.

#include "storage/db/database.hpp"
#include "storage/lists/list.hpp"

namespace zerk {

class Query;

/// The rows of some tables that meet some conditions. Users' values are bound, and never become part of the SQL.
class Selection {
 public:
  /// `order` is the list's own, and tells any two rows apart. The `joins` only add fields: each finds one row at
  /// most, and no filter may need them.
  Selection(std::string_view from, std::string_view order, std::string_view joins = "")
      : from_(from), order_(order), joins_(joins) {}

  void where(std::string_view condition) { conditions_.append(" AND (").append(condition).append(")"); }
  /// The parameter that stands for the value in a condition.
  std::string bound(ListValue value);
  /// Byte n is 1 where the table's row n is selected: what the SQL function among() takes.
  std::string ids(Database& db, Time now) const;

  /// Visits the page, and returns how many rows match in all.
  std::int64_t page(Database& db, ListFields fields, const ListQuery& query, const RowVisitor& visit);

 private:
  void bind_all(Query& statement, Time now) const;
  std::string order_for(ListFields fields, const ListQuery& query) const;

  std::string_view from_, order_, joins_;
  /// It names the present time, so that each statement has that parameter.
  std::string conditions_ = "?1 IS NOT NULL";
  std::vector<ListValue> values_;
};

}  // namespace zerk
