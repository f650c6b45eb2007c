#include "daemon/imports/row_file.hpp"

#include "daemon/edits/given_rows.hpp"
#include "daemon/imports/import.hpp"
#include "storage/records/packed_rows.hpp"

namespace zerk {

void RowFile::add_bad(const TableRow& row, Faults faults) {
  if (++bad_count <= ImportReport::most_errors)
    bad_rows.push_back({.number = row.number, .cells = row.cells, .retyped = row.retyped, .faults = std::move(faults)});
}

void RowFile::add(const TableRow& row) {
  for (const auto& [column, text] : row.cells) bytes_ += text.empty() ? 0 : column.size() + text.size();
  if (is_too_large()) return;
  typed.add(row);
  if (!row.faults.empty()) return add_bad(row, row.faults);
  const auto [name, point] = row_key(kind_, row.cells);
  // Rows without a name are not one point: each gets its own fault.
  const std::size_t place =
      name.empty() ? groups.size() : places_.try_emplace(name + '\n' + point, groups.size()).first->second;
  if (place == groups.size()) groups.emplace_back();
  Group& group = groups[place];
  if (++group.count > most_rows_of_a_point) {
    const auto cause = fmt::format("a file may have at most {} rows for one point or lot", most_rows_of_a_point);
    return add_bad(row, {{0, kind_ == SubjectKind::lot ? "lot" : "asset", name, cause}});
  }
  pack_row(group.rows, {.number = row.number, .cells = row.cells, .inferred_lubrication = row.inferred_lubrication});
  group.rows.shrink_to_fit();
  if (!row.retyped.empty()) pack_row(group.retyped, {row.number, row.retyped});
}

const RowFile::Group* RowFile::find(std::string_view name, std::string_view point) const {
  const auto found = places_.find(fmt::format("{}\n{}", name, point));
  return found == places_.end() ? nullptr : &groups[found->second];
}

}  // namespace zerk
