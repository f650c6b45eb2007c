#include "storage/lists/selection.hpp"

#include <fmt/format.h>

#include "scheduler/core/text.hpp"
#include "storage/db/sql.hpp"

namespace zerk {
namespace {

std::string_view sql_of(const ListField& field) { return field.sql.empty() ? field.name : field.sql; }

template <class T>
ListValue value_or_null(Query& statement, int column) {
  const auto value = statement.at<std::optional<T>>(column);
  return value ? ListValue(*value) : ListValue();
}

ListValue read_value(Query& statement, int column, FieldType type) {
  switch (type) {
    case FieldType::whole: return value_or_null<std::int64_t>(statement, column);
    case FieldType::number: return value_or_null<double>(statement, column);
    case FieldType::flag: return value_or_null<bool>(statement, column);
    case FieldType::time: return value_or_null<Time>(statement, column);
    default: return statement.at<std::string>(column);
  }
}

}  // namespace

std::string Selection::bound(ListValue value) {
  values_.push_back(std::move(value));
  return fmt::format("?{}", values_.size() + 1);
}

void Selection::bind_all(Query& statement, Time now) const {
  statement.bind(now);
  const auto bind = [&]<class T>(const T& value) {
    if constexpr (std::is_same_v<T, std::monostate>) {
      statement.bind(std::optional<int>());
    } else {
      statement.bind(value);
    }
  };
  for (const ListValue& value : values_) std::visit(bind, value);
}

std::vector<std::int64_t> Selection::ids(Database& db, Time now) const {
  Query statement(db, fmt::format("SELECT rowid FROM {} WHERE {} ORDER BY rowid", from_, conditions_));
  bind_all(statement, now);
  std::vector<std::int64_t> chosen;
  for (std::int64_t id = 0; statement.next(id);) chosen.push_back(id);
  return chosen;
}

std::string Selection::one_of(std::string_view column, const std::vector<std::int64_t>& ids) {
  // A few are quicker to look up one by one, and many to tick off while an index is scanned.
  constexpr std::size_t most_looked_up = 3000;
  if (ids.size() <= most_looked_up) {
    return fmt::format("{} IN (SELECT value FROM json_each({}))", column,
                       bound(fmt::format("[{}]", fmt::join(ids, ","))));
  }
  std::string ticks(static_cast<std::size_t>(ids.back()) + 1, 0);
  for (const std::int64_t id : ids) ticks[static_cast<std::size_t>(id)] = 1;
  return fmt::format("among({}, {})", bound(std::move(ticks)), column);
}

std::string Selection::page_sql(std::string_view columns, const std::string& order, bool whole) const {
  std::string all_joins, joins_to_sort;
  for (const auto& [table, sql] : joins_) {
    all_joins.append(" ").append(sql);
    if (order.find(std::string(table) + ".") != std::string::npos) joins_to_sort.append(" ").append(sql);
  }
  const std::string choice = fmt::format("WHERE {} ORDER BY {} LIMIT ?{} OFFSET ?{}", conditions_, order,
                                         values_.size() + 2, values_.size() + 3);
  if (key_.empty() || whole) return fmt::format("SELECT {} FROM {}{} {}", columns, from_, all_joins, choice);
  // The plus keeps the few rows of the page from being sought along the index that has their order.
  return fmt::format("SELECT {0} FROM {1}{2} WHERE ({3}) IN (SELECT {3} FROM {1}{4} {5}) ORDER BY +{6}", columns, from_,
                     all_joins, key_, joins_to_sort, choice, order);
}

std::string Selection::order_for(ListFields fields, const ListQuery& query) const {
  if (!query.sort) return std::string(order_);
  const ListField& field = fields[*query.sort];
  std::string key = fmt::format("({})", sql_of(field));
  if (!field.choices.empty()) {
    key = fmt::format("instr(',{},', ',' || {} || ',')", join(field.choices, ","), key);
  } else if (field.type == FieldType::text) {
    key += " COLLATE NOCASE";
  }
  return fmt::format("{} {} NULLS LAST, {}", key, query.descending ? "DESC" : "ASC", order_);
}

std::int64_t Selection::page(Database& db, ListFields fields, const ListQuery& query, const RowVisitor& visit) {
  std::vector<std::string_view> columns, texts;
  for (const ListField& field : fields) {
    columns.push_back(sql_of(field));
    if (field.type == FieldType::text) texts.push_back(sql_of(field));
  }
  for (const auto& [name, value] : query.filters) {
    where(fmt::format("({}) = {}", columns[field_index(fields, name).value()], bound(value)));
  }
  if (const auto wanted = query.search_words(); !wanted.empty()) {
    where(fmt::format("has_words({}, {})", bound(join(wanted, " ")), join(texts, ", ")));
  }

  Query statement(db, page_sql(join(columns, ", "), order_for(fields, query), !query.limit));
  bind_all(statement, query.now);
  statement.bind(query.limit.value_or(-1));
  statement.bind(query.offset);
  std::int64_t count = 0;
  for (ListRow row(fields.size()); statement.next(); ++count) {
    for (std::size_t i = 0; i < row.size(); ++i) row[i] = read_value(statement, static_cast<int>(i), fields[i].type);
    visit(row);
  }
  const bool reached_the_end = count != query.limit && (count > 0 || query.offset == 0);
  if (reached_the_end) return query.offset + count;

  Query counting(db, fmt::format("SELECT count(*) FROM {} WHERE {}", from_, conditions_));
  bind_all(counting, query.now);
  counting.next(count);
  return count;
}

}  // namespace zerk
