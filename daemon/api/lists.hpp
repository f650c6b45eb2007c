#pragma once
// Answers with a list: searched, filtered, sorted and paged as the request says, as JSON or as a file.

#include "daemon/api/call.hpp"
#include "storage/lists/stored_lists.hpp"

namespace zerk {

/// Visits a query's page, and returns how many rows match in all.
using ListSource = std::function<std::int64_t(ListQuery&, const RowVisitor&)>;

/// Each parameter that is named after a field is a filter.
Result<ListQuery> list_query(const ApiCall& call, ListFields fields);

/// `more` goes beside the items and the total.
Answer list_answer(const ApiCall& call, ListFields fields, const ListSource& source, json::object more = {});
Answer list_answer(const ApiCall& call, ListFields fields, std::vector<ListRow> rows, json::object more = {});
Answer list_answer(const ApiCall& call, const StoredList& list, const std::vector<ListFilter>& own_filters = {});

/// The download, named after the request's path.
Answer file_answer(const ApiCall& call, TableWriter& writer);
TableDesign file_design(const ApiCall& call, std::vector<std::string> headings);

std::vector<std::string> headings_of(ListFields fields);
std::vector<TableValue> table_row(const ListRow& row);
json::object row_json(ListFields fields, const ListRow& row);
json::object cells_json(const Cells& cells);
json::array stored_items(const Database& db, const StoredList& list, ListQuery query);

template <class T>
ListValue list_value(const std::optional<T>& value) {
  return value ? ListValue(*value) : ListValue();
}
template <class Enum>
ListValue list_word(Enum value) {
  return std::string(name_of(value));
}

}  // namespace zerk
