#pragma once
// Builds a list's SQL. For storage/ alone.

#include "storage/lists/directory.hpp"

namespace zerk {

class Query;

/// The SQL of what a field is ordered by.
std::string sort_sql(const ListField& field);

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
  /// The condition that a column holds one of the ids.
  std::string one_of(std::string_view column, Ticks ids);
  /// Turns the query's filters and its search into conditions. page() does so with any that are left.
  void narrow(ListFields fields, ListQuery& query);
  struct Shortlist {
    std::string ids;  ///< A parameter that holds them as a JSON list.
    std::int64_t total;
  };
  /// One scan of `table` that counts the rows, and finds those up to the page's end. `keys` and `ranks` are as Leaders
  /// takes them.
  Shortlist shortlist(Database& db, const ListQuery& query, std::string_view table, const std::string& keys,
                      std::string_view ranks);

  /// Visits the page, and returns how many rows match in all.
  std::int64_t page(Database& db, ListFields fields, ListQuery query, const RowVisitor& visit);

 private:
  void bind_all(Query& statement, Time now) const;
  std::string order_for(ListFields fields, const ListQuery& query) const;
  std::string page_sql(std::string_view columns, const std::string& order, bool whole) const;

  std::string_view from_, order_, key_;
  std::vector<Join> joins_;
  /// It names the present time, so that each statement has that parameter.
  static constexpr std::string_view no_condition = "?1 IS NOT NULL";
  std::string conditions_{no_condition};
  std::vector<ListValue> values_;
};

}  // namespace zerk
