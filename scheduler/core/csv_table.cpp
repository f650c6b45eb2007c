#include "scheduler/core/csv_table.hpp"

#include <algorithm>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

char separator_of_headings(std::string_view text) {
  while (!text.empty()) {
    const auto line = text.substr(0, text.find_first_of("\r\n"));
    const auto found = line.find_first_of(",;\t");
    if (!line.starts_with('#') && found != std::string_view::npos) return line[found];
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return ',';
}

/// Takes one cell off the front, up to the character that ends it. Absent where a quote is left open.
std::optional<std::string> take_csv_cell(std::string_view& text, char separator) {
  std::string cell;
  while (text.starts_with(' ')) text.remove_prefix(1);
  for (bool first = true; text.starts_with('"'); first = false) {
    const auto close = text.find('"', 1);
    if (close == std::string_view::npos) return std::nullopt;
    if (!first) cell += '"';
    cell += text.substr(1, close - 1);
    text.remove_prefix(close + 1);
  }
  std::size_t end = 0;
  while (end < text.size() && text[end] != separator && text[end] != '\n' && text[end] != '\r') ++end;
  const auto bare = text.substr(0, end);
  text.remove_prefix(end);
  return cell.empty() ? std::string(trim(bare)) : std::string(trim(cell.append(bare)));
}

}  // namespace

Result<CsvTable> read_csv_table(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  CsvTable table{.separator = separator_of_headings(text)};
  for (std::size_t row = 1; !text.empty(); ++row) {
    CsvRecord record{.row = row};
    if (!table.records.empty()) record.cells.reserve(table.records.back().cells.size());
    if (text.starts_with('#')) text.remove_prefix(std::min(text.size(), text.find_first_of("\r\n")));
    while (true) {
      auto cell = take_csv_cell(text, table.separator);
      if (!cell) return refuse("a quote that opens in row {} is never closed", row);
      record.cells.push_back(std::move(*cell));
      if (!text.starts_with(table.separator)) break;
      text.remove_prefix(1);
    }
    if (text.starts_with('\r')) text.remove_prefix(1);
    if (text.starts_with('\n')) text.remove_prefix(1);
    if (!std::ranges::all_of(record.cells, &std::string::empty)) table.records.push_back(std::move(record));
  }
  return table;
}

std::vector<std::vector<std::string>> built_in_rows(std::string_view text) {
  auto records = read_csv_table(text).value().records;
  std::vector<std::vector<std::string>> rows;
  for (std::size_t i = 1; i < records.size(); ++i) {
    rows.push_back(std::move(records[i].cells));
    rows.back().resize(records.front().cells.size());
  }
  return rows;
}

std::vector<std::string_view> listed_words(std::string_view cell) {
  auto found = split(cell, ' ');
  std::erase(found, "");
  return found;
}

}  // namespace zerk
