#pragma once
// What every list has in common, whether SQL selects its rows or they are worked out in memory.

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "scheduler/core/names.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

using ListValue = std::variant<std::monostate, bool, std::int64_t, double, std::string, Time>;
/// A value for each of the list's fields, in their order.
using ListRow = std::vector<ListValue>;
using RowVisitor = std::function<void(const ListRow&)>;

/// `cells` is a register row, packed as it is stored. A `day` is an ISO date as text, or else null.
enum class FieldType : std::uint8_t { text, whole, number, flag, time, day, cells };

struct ListField {
  std::string_view name;
  FieldType type = FieldType::text;
  /// Where it is not the column of that name. `?1` is the present time.
  std::string_view sql;
  /// The values of a text that are listed, in the order in which they sort.
  std::span<const std::string_view> choices;
};
using ListFields = std::span<const ListField>;

template <class Enum>
constexpr ListField choice_field(std::string_view name, std::string_view sql = "") {
  return {name, FieldType::text, sql, all_names<Enum>};
}

/// The field's place in a row.
std::optional<std::size_t> field_index(ListFields fields, std::string_view name);

struct ListFilter {
  std::string name;
  ListValue value;
};

struct ListQuery {
  Time now;
  /// One that is named after a field keeps the rows in which that field equals it. A list may know others.
  std::vector<ListFilter> filters;
  /// Words that must all occur in a row's texts, in any case.
  std::string search;
  /// A field's place; the list's own order where there is none, and between equals.
  std::optional<std::size_t> sort;
  bool descending = false;
  std::int64_t offset = 0;
  std::optional<std::int64_t> limit;

  /// Takes a filter out, for a list that applies it by itself.
  std::optional<ListValue> take(std::string_view name);
  /// Those of the search, folded.
  std::vector<std::string> search_words() const;
};

/// Visits the page of rows that are in memory, and returns how many match in all.
std::int64_t page_of(ListFields fields, std::vector<ListRow> rows, const ListQuery& query, const RowVisitor& visit);

}  // namespace zerk
