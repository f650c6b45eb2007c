#pragma once
// Builds a list's SQL. For storage/ alone.

#include "storage/db/sql.hpp"
#include "storage/lists/list.hpp"

namespace zerk {

inline std::string_view sql_of(const ListField& field) { return field.sql.empty() ? field.name : field.sql; }

/// The rows of some tables that meet some conditions. Users' values are bound, and never become part of the SQL.
class Selection {
 public:
  /// `order` is the list's own, and tells any two rows apart. With a `key`, the page's keys are found first, so that
  /// only its own rows are read in full.
  Selection(std::string_view from, std::string_view order, std::string_view key = "")
      : from_(from), order_(order), key_(key) {}

  void where(std::string_view condition) { conditions_.append(" AND (").append(condition).append(")"); }
  void where_in(std::string_view column, std::span<const std::int64_t> ids);
  /// For a list that has a quicker way to count its rows.
  void expect(std::int64_t total) { total_ = total; }
  /// The parameter that stands for the value in a condition.
  std::string bound(ListValue value);
  /// Moves the filters `from` and `to` into conditions on a column. `to` itself is left out.
  void take_period(ListQuery& query, std::string_view column);
  /// Moves the query's search into conditions on the column `words`.
  void search_in_words(ListQuery& query);
  /// Visits the page, and returns how many rows match in all.
  std::int64_t page(const Database& db, ListFields fields, ListQuery query, const RowVisitor& visit);

 private:
  void narrow(ListFields fields, const ListQuery& query);
  /// Counts the matches, and replaces the conditions with one for the page's keys.
  void keep_only_page(const Database& db, const std::string& order, const ListQuery& query);
  void bind_all(Query& statement, Time now) const;
  std::string order_for(ListFields fields, const ListQuery& query) const;
  std::string page_sql(std::string_view columns, const std::string& order, bool whole) const;

  std::string_view from_, order_, key_;

  /// It names the present time, so that each statement has that parameter.
  static constexpr std::string_view no_condition = "?1 IS NOT NULL";
  std::string conditions_{no_condition};
  std::vector<ListValue> values_;
  std::optional<std::int64_t> total_;
};

/// Takes the filter `asset` out, and gives the name that the asset has now. A printed label may hold a former one.
std::optional<std::string> take_asset(const Database& db, ListQuery& query);
/// A subquery for their ids.
std::string subjects_of_asset(std::string_view parameter);

}  // namespace zerk
