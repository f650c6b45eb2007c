#include <algorithm>
#include <charconv>
#include <map>

#include "connectors/tables/workbook/escapes.hpp"
#include "connectors/tables/workbook/workbook.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t most_merges = 4'000'000;

std::optional<std::size_t> whole_number(std::string_view text) {
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional<std::size_t>(number) : std::nullopt;
}

struct Place {
  std::size_t column = 0;  ///< From 0.
  std::size_t row = 0;
};

/// From "AB12".
std::optional<Place> place_of(std::string_view reference) {
  std::size_t column = 0;
  std::size_t letters = 0;
  for (; letters < reference.size() && reference[letters] >= 'A' && reference[letters] <= 'Z'; ++letters) {
    column = column * 26 + static_cast<std::size_t>(reference[letters] - 'A' + 1);
  }
  const auto row = whole_number(reference.substr(letters));
  return letters > 0 && letters <= 3 && row ? std::optional(Place{column - 1, *row}) : std::nullopt;
}

/// A cell merged over several rows. Its value applies to each of them.
struct Merge {
  Place top;
  std::size_t last_row = 0;
};

class SheetGrid : public Grid {
 public:
  SheetGrid(std::shared_ptr<const Workbook> book, std::string part) : book_(std::move(book)), part_(std::move(part)) {}

  /// A sheet lists its merged cells after its rows, so they are applied only after one complete scan.
  Result<void> scan(const RowVisitor& visit) override {
    RawRow row;
    Result<void> outcome;
    std::vector<Merge> merges;
    std::int64_t hidden_rows = 0;
    bool going = true;
    next_merge_ = 0;
    open_merges_.clear();
    const auto on_element = [&](pugi::xml_node node) {
      if (local_name(node.name()) != "row") {
        note_merge(node.attribute("ref").value(), merges);
        if (merges.size() > most_merges) outcome = refuse("the sheet has more than {} merged cells", most_merges);
        return outcome.has_value();
      }
      outcome = read_row(node, row);
      if (outcome && !row.cells.empty()) {
        hidden_rows += node.attribute("hidden").as_bool() ? 1 : 0;
        fill_merged(row);
        going = visit(row);
      }
      return going && outcome;
    };
    auto read = book_->package->each_element(part_, {"row", "mergeCell"}, on_element, &fraction);
    if (!read) return read;
    if (!outcome || !going) return outcome;
    std::ranges::sort(merges, {}, [](const Merge& merge) { return merge.top.row; });
    merges_ = std::move(merges);
    notes.clear();
    if (hidden_rows > 0)
      notes.push_back(fmt::format("The sheet was read with its {}.", counted(hidden_rows, "hidden row")));
    return {};
  }

 private:
  static void note_merge(std::string_view range, std::vector<Merge>& merges) {
    const auto colon = range.find(':');
    const auto top = place_of(range.substr(0, colon));
    const auto bottom = place_of(range.substr(colon + 1));
    if (top && bottom && bottom->row > top->row) merges.push_back({*top, bottom->row});
  }

  void fill_merged(RawRow& row) {
    std::erase_if(open_merges_, [&](const auto& merge) { return merge.second.first < row.number; });
    for (const auto& [column, merge] : open_merges_) {
      if (column >= row.cells.size()) row.cells.resize(column + 1);
      row.cells[column] = merge.second;
    }
    for (; next_merge_ < merges_.size() && merges_[next_merge_].top.row <= row.number; ++next_merge_) {
      const auto& [top, last_row] = merges_[next_merge_];
      if (top.row == row.number && top.row > heading_row && !row[top.column].empty())
        open_merges_[top.column] = {last_row, row[top.column]};
    }
  }

  Result<void> read_row(pugi::xml_node node, RawRow& row) const {
    const std::size_t number = whole_number(node.attribute("r").value()).value_or(row.number + 1);
    if (number <= row.number) return damaged(fmt::format("row {} is out of order", number));
    row.number = number;
    row.cells.clear();
    const TableLimits& limits = book_->package->limits;
    std::size_t column = 0;
    std::size_t bytes = 0;
    for (auto each = node.first_child(); !each.empty(); each = each.next_sibling()) {
      if (local_name(each.name()) != "c") continue;
      if (const auto place = place_of(each.attribute("r").value())) column = place->column;
      RawCell cell;
      if (!read_cell(each, cell))
        return damaged(fmt::format("cell {}{} is unreadable", column_letters(column), number));
      if (!cell.empty()) {
        bytes += cell.text.size();
        if (column >= limits.columns || bytes > limits.row_bytes) {
          return refuse("row {} is past the limit of {} or {} columns", number, describe_bytes(limits.row_bytes),
                        limits.columns);
        }
        if (column >= row.cells.size()) row.cells.resize(column + 1);
        row.cells[column] = std::move(cell);
      }
      ++column;
    }
    return {};
  }

  bool read_cell(pugi::xml_node node, RawCell& cell) const {
    if (node.first_child().empty()) return true;
    const std::string_view type = node.attribute("t").value();
    const std::string_view stored = child_named(node, "v").child_value();
    if (type == "inlineStr") {
      append_rich_text(child_named(node, "is"), cell.text);
    } else if (stored.empty()) {
      const auto formula = child_named(node, "f");
      if (formula.empty() || (type == "str" && !child_named(node, "v").empty())) return true;
      cell = {std::string("=") + formula.child_value(), CellKind::broken,
              "is a formula with no stored result; open the workbook in Excel or LibreOffice and save it"};
    } else if (type == "s") {
      const auto index = whole_number(trim(stored));
      const auto& starts = book_->shared_starts;
      if (!index || *index + 1 >= starts.size()) return false;
      cell.text.assign(book_->shared_text, starts[*index], starts[*index + 1] - starts[*index]);
    } else if (type == "e") {
      cell = {std::string(stored), CellKind::broken, "is a formula's error, not a value"};
    } else if (type == "b") {
      cell.text = stored == "1" || stored == "true" ? "TRUE" : "FALSE";
    } else if (type == "str" || type == "d") {
      cell = {std::string(stored), type == "d" ? CellKind::date : CellKind::text};
      unescape_cell_text(cell.text);
    } else {
      static const NumberFormat general;
      const std::size_t style = node.attribute("s").as_uint();
      (style < book_->formats.size() ? book_->formats[style] : general).apply(trim(stored), counts_from_1904, cell);
    }
    return is_utf8(cell.text);
  }

  std::shared_ptr<const Workbook> book_;
  std::string part_;
  std::vector<Merge> merges_;
  std::size_t next_merge_ = 0;
  std::map<std::size_t, std::pair<std::size_t, RawCell>> open_merges_;  ///< By column: the last row, and the value.
};

}  // namespace

std::unique_ptr<Grid> sheet_grid(std::shared_ptr<const Workbook> book, std::string part) {
  return std::make_unique<SheetGrid>(std::move(book), std::move(part));
}

}  // namespace zerk::tables
