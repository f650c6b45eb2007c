#pragma once
// Builds a list's SQL. For storage/ alone.

#include "storage/db/database.hpp"
#include "storage/lists/list.hpp"

namespace zerk {

class Query;

/// The rows of some tables that meet some conditions. Users' values are bound, and never become part of the SQL.
class Selection {
 public:
  /// It only adds fields: it finds one row at most, and no filter may need it.
  struct Join {
    std::string_view table;  ///< As the fields name it.
    std::string_view sql;
  };

  /// `order` is the list's own, and tells any two rows apart.
  Selection(std::string_view from, std::string_view order) : from_(from), order_(order) {}
  /// For a long list: the page's keys are found first, so that only its own rows are read and joined.
  Selection(std::string_view from, std::string_view order, std::string_view key, std::vector<Join> joins)
      : from_(from), order_(order), key_(key), joins_(std::move(joins)) {}

  void where(std::string_view condition) { conditions_.append(" AND (").append(condition).append(")"); }
  /// The parameter that stands for the value in a condition.
  std::string bound(ListValue value);
  /// The table's row ids, in rising order.
  std::vector<std::int64_t> ids(Database& db, Time now) const;
  /// The condition that a column holds one of them.
  std::string one_of(std::string_view column, const std::vector<std::int64_t>& ids);

  /// Visits the page, and returns how many rows match in all.
  std::int64_t page(Database& db, ListFields fields, const ListQuery& query, const RowVisitor& visit);

 private:
  void bind_all(Query& statement, Time now) const;
  std::string order_for(ListFields fields, const ListQuery& query) const;
  std::string page_sql(std::string_view columns, const std::string& order, bool whole) const;

  std::string_view from_, order_, key_;
  std::vector<Join> joins_;
  /// It names the present time, so that each statement has that parameter.
  std::string conditions_ = "?1 IS NOT NULL";
  std::vector<ListValue> values_;
};

}  // namespace zerk
