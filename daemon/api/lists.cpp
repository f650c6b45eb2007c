#include "daemon/api/lists.hpp"

#include "daemon/api/description.hpp"
#include "storage/records/cells_json.hpp"

namespace zerk {
namespace {

constexpr std::int64_t usual_page_size = 100;

ListValue filter_value(const json::value& given) {
  if (given.is_bool()) return given.get_bool();
  return given.is_int64() ? ListValue(given.get_int64()) : ListValue(std::string(given.as_string()));
}

}  // namespace

Result<ListQuery> list_query(const ApiCall& call, ListFields fields) {
  ListQuery query{.now = call.now, .search = call.text("q"), .offset = call.whole("offset").value_or(0)};
  query.limit = call.whole("limit");
  if (!query.limit && !call.format) query.limit = usual_page_size;
  const std::string sort = call.text("sort");
  query.descending = sort.starts_with('-');
  const std::string sorted_by = sort.substr(query.descending ? 1 : 0);
  std::vector<std::string_view> sortable;
  for (const ListField& field : fields) {
    if (field.type == FieldType::cells) continue;
    sortable.push_back(field.name);
    if (field.name == sorted_by) query.sort = field_index(fields, sorted_by);
    const json::value* given = call.given.if_contains(field.name);
    if (given != nullptr) query.filters.push_back({std::string(field.name), filter_value(*given)});
  }
  if (!sort.empty() && !query.sort) return tl::unexpected(not_one_of("sort", sorted_by, sortable));
  return query;
}

std::vector<std::string> headings_of(ListFields fields) {
  std::vector<std::string> headings;
  for (const ListField& field : fields) headings.emplace_back(field.name);
  return headings;
}

std::vector<TableValue> table_row(const ListRow& row) {
  const auto convert = []<class T>(const T& value) -> TableValue {
    if constexpr (std::is_same_v<T, bool>) {
      return std::string(value ? "yes" : "no");
    } else if constexpr (std::is_same_v<T, std::int64_t>) {
      return static_cast<double>(value);
    } else {
      return value;
    }
  };
  std::vector<TableValue> values;
  values.reserve(row.size());
  for (const ListValue& value : row) values.push_back(std::visit(convert, value));
  return values;
}

json::object cells_json(const Cells& cells) {
  json::object object;
  for (const auto& [column, text] : cells) object[column] = text;
  return object;
}

json::object row_json(ListFields fields, const ListRow& row) {
  const auto convert = []<class T>(const T& value) -> json::value {
    if constexpr (std::is_same_v<T, std::monostate>) {
      return nullptr;
    } else if constexpr (std::is_same_v<T, Time>) {
      return json_time(value);
    } else {
      return json::value(value);
    }
  };
  json::object object(fields.size());
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const bool cells = fields[i].type == FieldType::cells;
    object[fields[i].name] =
        cells ? cells_json(unpack_cells(std::get<std::string>(row[i]))) : std::visit(convert, row[i]);
  }
  return object;
}

json::array stored_items(const Database& db, const StoredList& list, ListQuery query) {
  json::array items;
  list.select(db, query, [&](const ListRow& row) { items.emplace_back(row_json(list.fields, row)); });
  return items;
}

TableDesign file_design(const ApiCall& call, std::vector<std::string> headings) {
  const std::string& file = call.http.request.segments.back();
  return {call.format.value(), std::move(headings), file.substr(0, file.find('.')), call.rules().zone};
}

Answer file_answer(const ApiCall& call, TableWriter& writer) {
  auto bytes = writer.finish();
  if (!bytes) return pass_on(bytes);
  const bool csv = call.format == TableFormat::csv;
  return HttpResponse{
      200,
      csv ? "text/csv; charset=utf-8" : "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
      std::move(*bytes),
      {attachment_header(call.http.request.segments.back())}};
}

Answer list_answer(const ApiCall& call, ListFields fields, const ListSource& source, json::object more) {
  auto query = list_query(call, fields);
  if (!query) return pass_on(query);
  if (call.format) {
    const auto writer = TableWriter::open(file_design(call, headings_of(fields)));
    source(*query, [&](const ListRow& row) { writer->add(table_row(row)); });
    return file_answer(call, *writer);
  }
  json::array items;
  const std::int64_t total = source(*query, [&](const ListRow& row) { items.emplace_back(row_json(fields, row)); });
  more["items"] = std::move(items);
  more["total"] = total;
  return json_answer(std::move(more));
}

Answer list_answer(const ApiCall& call, ListFields fields, std::vector<ListRow> rows, json::object more) {
  const auto source = [&](ListQuery& query, const RowVisitor& visit) {
    return page_of(fields, std::move(rows), query, visit);
  };
  return list_answer(call, fields, source, std::move(more));
}

Answer list_answer(const ApiCall& call, const StoredList& list, const std::vector<ListFilter>& own_filters) {
  return list_answer(call, list.fields, [&](ListQuery& query, const RowVisitor& visit) {
    query.filters.insert(query.filters.end(), own_filters.begin(), own_filters.end());
    return call.host.query([&](const Database& db) { return list.select(db, query, visit); });
  });
}

}  // namespace zerk
