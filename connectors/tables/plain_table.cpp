#include "connectors/tables/plain_table.hpp"

#include "connectors/tables/layout/binding.hpp"
#include "connectors/tables/layout/open_table.hpp"

namespace zerk {
namespace {

TableRow plain_row(const tables::Fields& fields, const tables::RawRow& raw, const std::string& fault) {
  TableRow row{raw.number};
  if (!fault.empty()) row.faults.push_back({raw.number, "", "", fault});
  for (const tables::Field& field : fields) {
    if (field.column == nullptr || !fault.empty()) continue;
    const tables::RawCell& cell = raw[field.index];
    std::string text;
    bool to_sibling = false;
    const auto read = cell.empty() ? Result<void>() : canonical_text(field, cell, text, to_sibling);
    read ? void(row.cells[field.name()] = std::move(text))
         : row.faults.push_back({raw.number, field.name(), cell.typed(), read.error().message, field.heading});
  }
  return row;
}

}  // namespace

Result<TableLayout> read_plain_table(const TableSource& source, Columns columns, const TableOptions& options,
                                     const std::function<void(const TableRow&)>& on_row) {
  const tables::HeadingMatcher matcher(columns, options);
  TableLayout layout;
  auto sheets = tables::OpenTable::open(source, matcher, options, layout);
  if (!sheets) return pass_on(sheets);
  tables::OpenTable& table = sheets->front();
  if (table.check_empty()) return layout;
  bind_fields(table.fields, matcher, options, layout);
  publish_headings(table.fields, columns, layout);
  if (const auto surveyed = layout.faults.empty() ? table.survey() : Result<void>(); !surveyed)
    return pass_on(surveyed);
  if (!layout.faults.empty()) return layout;
  const auto read = table.read([&](const tables::RawRow& raw, const std::string& fault) {
    ++layout.rows;
    on_row(plain_row(table.fields, raw, fault));
  });
  return read.map([&] { return layout; });
}

}  // namespace zerk
