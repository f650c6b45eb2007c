#include "scheduler/programme/cell_edits.hpp"

#include <algorithm>

namespace zerk {
namespace {

/// Taken as corrections, these would say that the old sensor's readings never counted, that the lot was always in
/// the new store, or that the lubricator always ran at the new rate. Filling in an empty cell is a correction.
bool holds_from_now(const CellChange& change, const std::vector<CellChange>& all) {
  const auto replaced = [&](std::string_view column) {
    return std::ranges::any_of(all,
                               [&](const CellChange& each) { return each.column == column && !each.before.empty(); });
  };
  const std::string& column = change.column;
  if (replaced("store")) return true;
  if (column == "speed_ratio") return replaced("speed_tag");
  return (column.ends_with("_tag") || column == "feed_g_per_day") && !change.before.empty();
}

/// The column keeps what it held before `from`, and whatever it held since is forgotten.
void keep_until(StoredRow& row, const std::string& column, Time from) {
  const std::string held(cell(row.cells_at(from - Duration(1)), column));
  std::erase_if(row.earlier, [&](const EarlierValue& each) { return each.column == column && each.until >= from; });
  row.earlier.insert(std::ranges::upper_bound(row.earlier, from, {}, &EarlierValue::until), {from, column, held});
}

}  // namespace

void set_cell(Cells& cells, const std::string& column, const std::string& text) {
  if (text.empty()) {
    cells.erase(column);
  } else {
    cells[column] = text;
  }
}

std::vector<CellChange> differences(const StoredRow& row, const Cells& given, bool always) {
  std::vector<CellChange> changes;
  for (const auto& [column, text] : given) {
    const bool keeps_date = text.empty() && (column == "last_service" || column == "installed");
    const bool drops_past = always && std::ranges::count(row.earlier, column, &EarlierValue::column) > 0;
    if (drops_past || (!keeps_date && cell(row.cells, column) != text))
      changes.push_back({column, std::string(cell(row.cells, column)), text});
  }
  return changes;
}

std::optional<Time> change_cells(StoredRow& row, const std::vector<CellChange>& changes, SubjectKind kind,
                                 const EditTerms& terms) {
  std::optional<Time> dated_from;
  for (const CellChange& change : changes) {
    const Column* column = find_column(columns_of(kind), change.column);
    if (terms.from.always) {
      std::erase_if(row.earlier, [&](const EarlierValue& each) { return each.column == change.column; });
    } else if (column != nullptr && column->dated && (terms.from.time || holds_from_now(change, changes))) {
      dated_from = terms.from.time.value_or(terms.now);
      keep_until(row, change.column, *dated_from);
    }
    set_cell(row.cells, change.column, change.after);
  }
  return dated_from;
}

}  // namespace zerk
