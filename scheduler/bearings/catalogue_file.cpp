#include "scheduler/bearings/catalogue_file.hpp"

#include <algorithm>
#include <unordered_map>

#include "scheduler/bearings/row_checks.hpp"
#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::bearings {
namespace {

struct FigureColumn {
  std::string_view name;
  double highest;
  std::optional<double> CatalogueRow::* optional = nullptr;
  double CatalogueRow::* required = nullptr;
};
constexpr std::array<FigureColumn, 14> figure_columns{{
    {"bore_mm", 20'000, nullptr, &CatalogueRow::bore_mm},
    {"outer_mm", 20'000, nullptr, &CatalogueRow::outer_mm},
    {"width_mm", 5'000, nullptr, &CatalogueRow::width_mm},
    {"c_kn", 200'000, &CatalogueRow::c_kn},
    {"c0_kn", 500'000, &CatalogueRow::c0_kn},
    {"pu_kn", 20'000, &CatalogueRow::pu_kn},
    {"limiting_rpm", 1'000'000, &CatalogueRow::limiting_rpm},
    {"mass_kg", 100'000, &CatalogueRow::mass_kg},
    {"e", 5, &CatalogueRow::e},
    {"x", 5, &CatalogueRow::x},
    {"y1", 20, &CatalogueRow::y1},
    {"y2", 20, &CatalogueRow::y2},
    {"y0", 20, &CatalogueRow::y0},
    {"f0", 30, &CatalogueRow::f0},
}};
constexpr auto text_columns = words("designation", "type", "source");
constexpr auto needed_columns = words("designation", "type", "bore_mm", "outer_mm", "width_mm");
constexpr std::size_t longest_catalogue_text = 200;

Faults check_headings(const CsvRecord& headings) {
  std::vector<std::string_view> known(text_columns.begin(), text_columns.end());
  for (const auto& column : figure_columns) known.push_back(column.name);
  Faults faults;
  for (const auto& heading : headings.cells) {
    if (heading.empty()) continue;
    if (std::ranges::find(known, heading) == known.end()) {
      const auto guess = closest(heading, known);
      const auto help = guess ? fmt::format("did you mean {}?", *guess) : "the columns are " + join(known, ", ");
      faults.push_back({headings.row, heading, "", "not a column of a bearing file; " + help});
    } else if (std::ranges::count(headings.cells, heading) > 1) {
      faults.push_back({headings.row, heading, "", "the column is there more than once"});
    }
  }
  for (const auto name : needed_columns) {
    if (std::ranges::find(headings.cells, name) != headings.cells.end()) continue;
    faults.push_back({headings.row, std::string(name), "", "the column is missing"});
  }
  return faults;
}

/// What is wrong with the cell, if anything.
std::string read_figure(const FigureColumn& column, std::string text, bool decimal_comma, CatalogueRow& row) {
  if (decimal_comma) std::ranges::replace(text, ',', '.');
  const auto figure = parse_number(text);
  if (!figure) return "not a number";
  if (*figure <= 0) return "must be more than 0";
  if (*figure > column.highest) return fmt::format("must be at most {}", column.highest);
  if (column.required) {
    row.*column.required = *figure;
  } else {
    row.*column.optional = figure;
  }
  return {};
}

std::string read_catalogue_cell(std::string_view column, const std::string& text, bool decimal_comma,
                                CatalogueRow& row) {
  if (text.empty()) return std::ranges::find(needed_columns, column) == needed_columns.end() ? "" : "is empty";
  if (const auto* figure = std::ranges::find(figure_columns, column, &FigureColumn::name);
      figure != figure_columns.end()) {
    return read_figure(*figure, text, decimal_comma, row);
  }
  if (column.empty()) return "a value under no heading; is there a separator too many?";
  if (column == "type") {
    const auto type = from_name<BearingType>(lower(text));
    if (type) row.type = *type;
    return type ? "" : "must be one of " + join(all_names<BearingType>, ", ");
  }
  if (text.size() > longest_catalogue_text) return fmt::format("longer than {} characters", longest_catalogue_text);
  if (printable(text) != text) return "must be one line of UTF-8 text";
  (column == "source" ? row.source : row.designation) = text;
  return {};
}

}  // namespace

CatalogueFile read_catalogue_file(std::string_view csv_text) {
  auto table = read_csv_table(csv_text);
  if (!table) return {.faults = {{.message = table.error().message}}};
  if (table->records.empty()) return {.faults = {{.message = "the file is empty; it needs a row of headings"}}};
  auto& headings = table->records.front().cells;
  for (auto& heading : headings) heading = lower(heading);
  CatalogueFile file{.faults = check_headings(table->records.front())};
  if (!file.faults.empty()) return file;

  file.entries.reserve(table->records.size());
  std::unordered_map<std::string, std::size_t> row_of_key;
  for (auto& [number, cells] : std::span(table->records).subspan(1)) {
    cells.resize(std::max(cells.size(), headings.size()));
    const auto faults_before = file.faults.size();
    Entry entry;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const auto column = i < headings.size() ? std::string_view(headings[i]) : "";
      auto wrong = read_catalogue_cell(column, cells[i], table->separator == ';', entry.row);
      if (!wrong.empty()) file.faults.push_back({number, std::string(column), cells[i], std::move(wrong)});
    }
    if (file.faults.size() > faults_before) continue;

    entry.parts = take_apart(entry.row.designation);
    auto faults = check_row(entry.row, entry.parts);
    if (faults.empty()) {
      const auto [first, is_new] = row_of_key.emplace(entry.parts.key, number);
      if (!is_new) faults.push_back({0, "designation", "", fmt::format("already in row {}", first->second)});
    }
    for (auto& fault : faults) {
      fault.row = number;
      fault.value = cells.at(std::ranges::find(headings, fault.column) - headings.begin());
      file.faults.push_back(std::move(fault));
    }
    if (faults.empty()) file.entries.push_back(std::move(entry));
  }
  return file;
}

}  // namespace zerk::bearings
