#include "storage/lists/list.hpp"

#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

bool row_has_words(const ListRow& row, const std::vector<std::string>& wanted) {
  if (wanted.empty()) return true;
  std::string texts;
  for (const ListValue& value : row) {
    if (const auto* text = std::get_if<std::string>(&value)) texts.append(*text).append(" ");
  }
  texts = case_folded(texts);
  return std::ranges::all_of(wanted, [&](const std::string& word) { return texts.find(word) != std::string::npos; });
}

ListValue sort_key(const ListField& field, const ListValue& value) {
  const auto* text = std::get_if<std::string>(&value);
  if (text == nullptr) return value;
  if (field.choices.empty()) return lower(*text);
  return std::int64_t{std::ranges::find(field.choices, *text) - field.choices.begin()};
}

}  // namespace

std::optional<std::size_t> field_index(ListFields fields, std::string_view name) {
  const auto found = std::ranges::find(fields, name, &ListField::name);
  return found == fields.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - fields.begin()));
}

std::optional<ListValue> ListQuery::take(std::string_view name) {
  const auto found = std::ranges::find(filters, name, &ListFilter::name);
  if (found == filters.end()) return std::nullopt;
  std::optional<ListValue> value = found->value;
  filters.erase(found);
  return value;
}

std::vector<std::string> ListQuery::search_words() const {
  const std::string folded = case_folded(search);
  std::vector<std::string> all;
  for (const auto part : split(folded, ' ')) {
    if (const auto word = trim(part); !word.empty()) all.emplace_back(word);
  }
  return all;
}

std::int64_t page_of(ListFields fields, std::vector<ListRow> rows, const ListQuery& query, const RowVisitor& visit) {
  for (const ListFilter& filter : query.filters) {
    const std::size_t index = field_index(fields, filter.name).value();
    std::erase_if(rows, [&](const ListRow& row) { return row[index] != filter.value; });
  }
  const auto wanted = query.search_words();
  std::vector<std::pair<ListValue, const ListRow*>> keyed;
  for (const ListRow& row : rows) {
    if (!row_has_words(row, wanted)) continue;
    keyed.emplace_back(query.sort ? sort_key(fields[*query.sort], row[*query.sort]) : ListValue(), &row);
  }
  std::ranges::stable_sort(keyed, [&](const auto& a, const auto& b) {
    if (a.first.index() != b.first.index()) return a.first.index() > b.first.index();
    return query.descending ? b.first < a.first : a.first < b.first;
  });
  const auto total = std::ssize(keyed);
  const auto first = std::min(query.offset, total);
  const auto end = std::min(first + query.limit.value_or(total), total);
  std::for_each(keyed.begin() + first, keyed.begin() + end, [&](const auto& each) { visit(*each.second); });
  return total;
}

}  // namespace zerk
