#pragma once

#include "connectors/tables/writer.hpp"
#include "scheduler/programme/subject.hpp"
#include "scheduler/register/cells.hpp"
#include "scheduler/register/columns.hpp"
#include "storage/lists/stored_lists.hpp"

namespace zerk {

/// Gives the cells of each of a point's rows as a file would have them. The first says all that the rows share.
void each_row(const StoredSubject& point, const std::function<void(const Cells&, const StoredRow&)>& take);

/// Rows of the register or the stock list, laid out so that they can be imported again: every column that zerk
/// knows, and then the plant's own.
class CellTable {
 public:
  using Rows = std::function<void(const std::function<void(const Cells&)>&)>;

  /// It goes through the rows once for their columns, and once more to write them.
  CellTable(Columns columns, Rows rows);
  /// The points that the query selects, with a row for each task.
  static CellTable of_points(const Database& db, const ListQuery& query);

  const std::vector<std::string>& headings() const { return headings_; }
  void visit(const std::function<void(std::span<const TableValue>)>& take) const;

 private:
  Columns columns_;
  Rows rows_;
  std::vector<std::string> headings_;
};

}  // namespace zerk
