#include "storage/lists/selection.hpp"

#include <fmt/format.h>

#include "scheduler/core/text.hpp"
#include "storage/db/sql.hpp"
#include "storage/records/names.hpp"

namespace zerk {
namespace {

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
    case FieldType::day: return value_or_null<std::string>(statement, column);
    default: return statement.at<std::string>(column);
  }
}

std::string sort_sql(const ListField& field) {
  if (!std::ranges::is_sorted(field.choices)) {
    std::string places = fmt::format("CASE {}", sql_of(field));
    for (std::size_t i = 0; i < field.choices.size(); ++i)
      places += fmt::format(" WHEN '{}' THEN {}", field.choices[i], i);
    return places + " END";
  }
  return fmt::format("({}){}", sql_of(field),
                     field.type == FieldType::text && field.choices.empty() ? " COLLATE NOCASE" : "");
}

}  // namespace

std::string Selection::bound(ListValue value) {
  values_.push_back(std::move(value));
  return fmt::format("?{}", values_.size() + 1);
}

void Selection::where_in(std::string_view column, std::span<const std::int64_t> ids) {
  where(
      fmt::format("{} IN (SELECT value FROM json_each({}))", column, bound(fmt::format("[{}]", fmt::join(ids, ",")))));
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

void Selection::narrow(ListFields fields, const ListQuery& query) {
  for (const auto& [name, value] : query.filters) {
    const ListField& field = fields[field_index(fields, name).value()];
    const std::string equal = fmt::format("({}) = {}", sql_of(field), bound(value));
    where(equal);
    // An index that serves sorting ignores case, and can then serve the filter too.
    if (field.type == FieldType::text && field.choices.empty()) where(equal + " COLLATE NOCASE");
  }
  const auto wanted = query.search_words();

  if (wanted.empty()) return;
  std::vector<std::string_view> texts;
  for (const ListField& field : fields) {
    if (field.type == FieldType::text) texts.push_back(sql_of(field));
  }
  where(fmt::format("has_words({}, {})", bound(join(wanted, " ")), join(texts, ", ")));
}

std::string Selection::page_sql(std::string_view columns, const std::string& order, bool whole) const {
  const std::string choice = fmt::format("WHERE {} ORDER BY {} LIMIT ?{} OFFSET ?{}", conditions_, order,
                                         values_.size() + 2, values_.size() + 3);
  if (key_.empty() || whole) return fmt::format("SELECT {} FROM {} {}", columns, from_, choice);
  // The plus keeps the few rows of the page from being sought along the index that has their order.
  return fmt::format("SELECT {0} FROM {1} WHERE {2} IN (SELECT {2} FROM {1} {3}) ORDER BY +{4}", columns, from_, key_,
                     choice, order);
}

std::string Selection::order_for(ListFields fields, const ListQuery& query) const {
  if (!query.sort) return std::string(order_);
  return fmt::format("{} {} NULLS LAST, {}", sort_sql(fields[*query.sort]), query.descending ? "DESC" : "ASC", order_);
}

void Selection::take_period(ListQuery& query, std::string_view column) {
  if (const auto from = query.take("from")) where(fmt::format("{} >= {}", column, bound(*from)));
  if (const auto to = query.take("to")) where(fmt::format("{} < {}", column, bound(*to)));
}

void Selection::search_in_words(ListQuery& query) {
  for (const std::string& word : query.search_words()) where(fmt::format("instr(words, {})", bound(word)));
  query.search.clear();
}

void Selection::keep_only_page(const Database& db, const std::string& order, const ListQuery& query) {
  Query matches(db, fmt::format("SELECT {} FROM {} WHERE {} ORDER BY {}", key_, from_, conditions_, order));
  bind_all(matches, query.now);
  std::vector<std::int64_t> keys;
  total_ = 0;
  for (std::int64_t key = 0; matches.next(key); ++*total_) {
    if (*total_ >= query.offset && std::ssize(keys) < query.limit) keys.push_back(key);
  }
  conditions_ = no_condition;
  values_.clear();
  where_in(key_, keys);
}

std::int64_t Selection::page(const Database& db, ListFields fields, ListQuery query, const RowVisitor& visit) {
  narrow(fields, query);
  // A search reads each row's texts, which is too slow to do once for the page and again for the total.
  if (!query.search_words().empty() && !key_.empty() && query.limit && !total_) {
    keep_only_page(db, order_for(fields, query), query);
    query.offset = 0;
  }
  std::vector<std::string_view> columns;
  std::ranges::transform(fields, back_inserter(columns), sql_of);
  Query statement(db, page_sql(join(columns, ", "), order_for(fields, query), !query.limit));
  bind_all(statement, query.now);
  statement.bind(query.limit.value_or(-1));
  statement.bind(query.offset);
  std::int64_t count = 0;
  for (ListRow row(fields.size()); statement.next(); ++count) {
    for (std::size_t i = 0; i < row.size(); ++i) row[i] = read_value(statement, static_cast<int>(i), fields[i].type);
    visit(row);
  }
  if (total_) return *total_;
  const bool reached_the_end = count != query.limit && (count > 0 || query.offset == 0);
  if (reached_the_end) return query.offset + count;

  // With no WHERE at all, SQLite counts pages and not rows.
  if (conditions_ == no_condition)
    return select_one<std::int64_t>(db, fmt::format("SELECT count(*) FROM {}", from_)).value();
  Query counting(db, fmt::format("SELECT count(*) FROM {} WHERE {}", from_, conditions_));
  bind_all(counting, query.now);
  counting.next(count);
  return count;
}

std::optional<std::string> take_asset(const Database& db, ListQuery& query) {
  const auto name = query.take("asset");
  return name ? std::optional(present_name(db, Named::asset, std::get<std::string>(*name))) : std::nullopt;
}

std::string subjects_of_asset(std::string_view parameter) {
  return fmt::format("(SELECT id FROM subjects WHERE kind IN ('point', 'lot') AND asset = {})", parameter);
}

}  // namespace zerk
