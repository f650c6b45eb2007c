#include "daemon/api/cell_table.hpp"

#include <set>

#include "scheduler/core/text.hpp"
#include "storage/records/cells_json.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

TableValue typed_cell(std::string_view text, ColumnType type) {
  if (text.empty()) return {};
  if (const auto number = type == ColumnType::number ? parse_number(text) : std::nullopt) return *number;
  if (type == ColumnType::time) {
    if (const auto time = parse_time(text, Zone())) return *time;
  }
  return std::string(text);
}

}  // namespace

void each_row(const StoredSubject& point, const std::function<void(const Cells&, const StoredRow&)>& take) {
  if (point.has_own_job) take(point.row.cells, point.row);
  for (const StoredRow& task : point.tasks) {
    Cells cells = task.cells;
    for (const auto& [column, text] : point.row.cells) {
      const ColumnLevel level = level_of(column);
      const bool of_point =
          level != ColumnLevel::task && (level != ColumnLevel::point || &task == &point.tasks.front());
      if (column == "asset" || column == "point" || (!point.has_own_job && of_point)) cells.emplace(column, text);
    }
    take(cells, task);
  }
}

CellTable::CellTable(Columns columns, Rows rows) : columns_(columns), rows_(std::move(rows)) {
  std::set<std::string> others;
  rows_([&](const Cells& cells) {
    for (const auto& entry : cells) others.insert(entry.first);
  });
  for (const Column& column : columns) others.erase(headings_.emplace_back(column.name));
  headings_.insert(headings_.end(), others.begin(), others.end());
}

CellTable CellTable::of_points(const Database& db, const ListQuery& query) {
  return {register_columns(), [&db, query](const auto& take) {
            ListQuery again = query;
            point_list.select(db, again, [&](const ListRow& row) {
              each_row(load_subject(db, std::get<SubjectId>(row.front())).value(),
                       [&](const Cells& cells, const StoredRow&) { take(cells); });
            });
          }};
}

void CellTable::visit(const std::function<void(std::span<const TableValue>)>& take) const {
  std::vector<TableValue> row(headings_.size());
  rows_([&](const Cells& cells) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = typed_cell(cell(cells, headings_[i]), i < columns_.size() ? columns_[i].type : ColumnType::text);
    }
    take(row);
  });
}

}  // namespace zerk
