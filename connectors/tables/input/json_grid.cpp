#include <algorithm>
#include <unordered_map>

#include "connectors/tables/input/formats.hpp"
#include "connectors/tables/input/json_rows.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t most_json_lists = 100;

/// Objects get a first row of every name that any of them uses. Arrays are rows as they stand.
class JsonGrid : public Grid {
 public:
  JsonGrid(TextFile file, const JsonRow& first, const TableLimits& limits) : file_(std::move(file)), limits_(limits) {
    sheet = first.list;
    keyed = !first.is_array;
    if (!file_.note.empty()) notes.push_back(file_.note);
    if (!sheet.empty())
      notes.push_back(fmt::format("The rows are those of the list {}; what is beside it was left out.", quote(sheet)));
  }

  /// False once there are too many names.
  bool learn(const JsonRow& row) {
    if (!keyed || !row.is_object) return true;
    for (const auto& [name, cell] : row.members) {
      if (index_.try_emplace(name, names_.cells.size()).second) names_.cells.push_back({name});
    }
    return index_.size() <= limits_.columns;
  }

  Result<void> scan(const RowVisitor& visit) override {
    RawRow row = names_;
    if (keyed && !visit(row)) return {};
    return each_json_row(file_, limits_, [&](JsonRow& found, double done) {
      fraction = done;
      if (found.list != sheet) return true;
      ++row.number;
      fill(row, found);
      return visit(row);
    });
  }

 private:
  void fill(RawRow& row, JsonRow& found) const {
    row.fault = {};
    row.cells.assign(names_.cells.size(), {.kind = CellKind::absent});
    if (!(keyed ? found.is_object : found.is_array)) {
      row.fault = keyed ? "is not an object such as {\"asset\": \"M-101\"}" : "is not an array like the first";
      return;
    }
    for (auto& [name, cell] : found.members) {
      if (!keyed) {
        row.cells.push_back(std::move(cell));
      } else if (const auto place = index_.find(name); place != index_.end()) {
        RawCell& slot = row.cells[place->second];
        if (slot.kind != CellKind::absent) cell = {cell.text, CellKind::broken, "is given twice"};
        slot = std::move(cell);
      }
    }
  }

  TextFile file_;
  TableLimits limits_;
  RawRow names_;
  std::unordered_map<std::string, std::size_t> index_;
};

}  // namespace

Result<Grids> json_grids(const TextFile& file, const TableLimits& limits) {
  std::vector<std::unique_ptr<JsonGrid>> lists;
  bool fits = true;
  const auto read = each_json_row(file, limits, [&](JsonRow& row, double) {
    auto list = std::ranges::find_if(lists, [&](const auto& each) { return each->sheet == row.list; });
    if (list == lists.end()) list = lists.insert(list, std::make_unique<JsonGrid>(file, row, limits));
    fits = (*list)->learn(row) && lists.size() <= most_json_lists;
    return fits;
  });
  if (!read) return pass_on(read);
  if (!fits) return refuse("the JSON has more than {} names or {} lists", limits.columns, most_json_lists);
  if (lists.size() > 1 && std::ranges::any_of(lists, [](const auto& list) { return list->sheet.empty(); })) {
    return refuse("some of the JSON's objects are rows and others hold lists of rows; make it one array of rows");
  }
  if (lists.empty()) lists.push_back(std::make_unique<JsonGrid>(file, JsonRow(), limits));
  return Grids(std::make_move_iterator(lists.begin()), std::make_move_iterator(lists.end()));
}

}  // namespace zerk::tables
