#include "connectors/tables/table.hpp"

#include <algorithm>
#include <list>

#include "connectors/tables/meaning/heading_rules.hpp"
#include "connectors/tables/rows/sheet_reader.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

using namespace tables;

/// An entry of --map need fit only one of the sheets that are read together.
TableOptions options_for(const OpenTable& sheet, const std::vector<OpenTable>& all, TableOptions options) {
  std::erase_if(options.map, [&](const auto& entry) {
    const auto has_it = [&](const OpenTable& each) {
      return std::ranges::any_of(each.fields,
                                 [&](const Field& field) { return same_heading(field.heading, entry.second); });
    };
    return !has_it(sheet) && std::ranges::any_of(all, has_it);
  });
  return options;
}

/// Leaves out each sheet that is a copy of an earlier one.
void choose_sheets(std::list<SheetReader>& sheets, TableLayout& layout) {
  std::set<std::string> seen;
  std::vector<std::string> read;
  std::erase_if(sheets, [&](const SheetReader& sheet) {
    if (!sheet.repeats(seen)) return read.push_back(sheet.sheet()), false;
    layout.note(fmt::format("The sheet {} repeats the machines of an earlier one, and was left out; --sheet reads it.",
                            quote(sheet.sheet())));
    return true;
  });
  std::vector<std::string> others = layout.sheets;
  for (const std::string& name : read) std::erase(others, name);
  // Messages about rows give a sheet's number.
  for (std::string& name : read)
    name =
        fmt::format("{} (sheet {})", quote(name), std::ranges::find(layout.sheets, name) - layout.sheets.begin() + 1);
  layout.note(fmt::format("These sheets were read, each as an area: {}.{} --sheet reads one alone.", join(read, ", "),
                          others.empty() ? "" : fmt::format(" These were not: {}.", quoted_list(others))));
}

}  // namespace

Result<TableLayout> read_table(const TableSource& source, Columns columns, const TableOptions& options,
                               const std::function<void(const TableRow&)>& on_row) {
  HeadingMatcher matcher(columns, options);
  matcher.suggest = [columns](std::string_view heading) { return suggested_column(heading, columns); };
  TableLayout layout;
  auto tables = OpenTable::open(source, matcher, options, layout);
  if (!tables) return pass_on(tables);
  if (tables->front().check_empty()) return layout;

  std::list<TableOptions> sheet_options;
  std::list<SheetReader> sheets;
  for (OpenTable& table : *tables) {
    const auto bound =
        sheets.emplace_back(table, matcher, sheet_options.emplace_back(options_for(table, *tables, options))).bind();
    if (!bound) return pass_on(bound);
  }
  if (sheets.size() > 1) choose_sheets(sheets, layout);
  for (SheetReader& sheet : sheets) {
    if (const auto surveyed = sheet.survey(); !surveyed) return pass_on(surveyed);
  }
  RepeatedNames names(options.stored_names);
  for (SheetReader& sheet : sheets) {
    if (const auto read = layout.faults.empty() ? sheet.read(names, on_row) : Result<void>(); !read)
      return pass_on(read);
  }
  return layout;
}

Result<std::string> canonical_cell(const Column& column, std::string_view typed, const TableOptions& options) {
  if (!is_utf8(typed)) return refuse("not UTF-8 text");
  RawCell cell{std::string(typed)};
  tidy(cell.text);
  Field field;
  field.bind({&column}, {}, options);
  field.survey(cell, 0);
  SurveyResult result;
  if (field.numbers) result = field.numbers->settle({.stated = options.decimal, .point_is_customary = true});
  if (field.times) result = field.times->settle(std::nullopt);
  if (result.doubt) {
    return refuse("{}; write it {}", result.doubt->message,
                  field.times ? "as one of those" : "with no thousands separator, or with a fourth decimal");
  }
  std::string text;
  bool to_sibling = false;
  return canonical_text(field, cell, text, to_sibling).map([&] { return text; });
}

}  // namespace zerk
