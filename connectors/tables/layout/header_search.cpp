#include "connectors/tables/layout/header_search.hpp"

#include <algorithm>
#include <set>

#include "connectors/tables/values/date_text.hpp"
#include "connectors/tables/values/number_text.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t rows_searched = 100;
constexpr std::size_t bytes_searched = std::size_t{1} << 20;

struct Candidate {
  Header header;
  int score = 0;
  std::size_t named = 0;
  bool has_key = false;
  std::size_t rows_above = 0;
  std::size_t rows_as_wide = 0;
  std::optional<Error> error;
};

std::size_t filled_cells(const RawRow& row) {
  return row.cells.size() - static_cast<std::size_t>(std::ranges::count_if(row.cells, &RawCell::empty));
}

bool looks_like_value(const RawCell& cell) {
  if (cell.empty()) return false;
  const auto number = scan_number(cell.text);
  return (number && number->unit.empty()) || scan_date(cell.text);
}

/// Scores a row as the possible headings. A title ("Machine:, Dryer 2") or a data row ("Grease") can match a column's
/// name too, but a title fills few cells, and a data row has numbers in it.
Candidate judge(const RawRow& row, std::size_t widest, const HeadingMatcher& matcher) {
  std::set<const Column*> named;
  for (const auto& cell : row.cells) {
    const auto match = cell.kind == CellKind::text ? matcher.match(cell.text) : std::nullopt;
    if (match && !match->wrong_unit) named.insert(match->column);
  }
  Candidate candidate{.named = named.size(), .has_key = named.contains(matcher.columns().data())};
  candidate.score = 2 * static_cast<int>(named.size()) + (candidate.has_key ? 3 : 0);
  if (std::ranges::any_of(row.cells, looks_like_value)) candidate.score -= named.empty() ? 5 : 3;
  if (filled_cells(row) * 2 <= widest) candidate.score -= 4;
  if (row[0].text.ends_with(':')) candidate.score -= 1;
  return candidate;
}

/// Headings in two rows: "Asset" beside "Bearing", and under that "Designation" and "Bore (mm)".
std::optional<RawRow> join_tiers(const RawRow& upper, const RawRow& lower, const HeadingMatcher& matcher) {
  if (lower.number != upper.number + 1 || std::ranges::any_of(lower.cells, looks_like_value)) return std::nullopt;
  RawRow joined = lower;
  joined.cells.resize(std::max(upper.cells.size(), lower.cells.size()));
  bool key_above = false;
  std::size_t named_below = 0;
  for (std::size_t i = 0; i < joined.cells.size(); ++i) {
    std::string& text = joined.cells[i].text;
    const auto above = matcher.match(upper[i].text);
    if (above && above->column == matcher.columns().data()) key_above = text.empty();
    if (!is_any_unit(text) && matcher.match(text)) ++named_below;
    const std::string both(trim(upper[i].text + ' ' + text));
    if (text.empty() || matcher.match(both)) text = both;
  }
  return key_above && named_below >= 2 ? std::optional(joined) : std::nullopt;
}

Candidate search(std::unique_ptr<Grid> grid, const HeadingMatcher& matcher) {
  std::vector<RawRow> rows;
  std::size_t widest = 0;
  std::size_t bytes = 0;
  const auto read = grid->scan([&](RawRow& row) {
    if (!tidy_row(row) && !grid->keyed) return true;
    rows.push_back(row);
    widest = std::max(widest, filled_cells(row));
    for (const auto& cell : row.cells) bytes += cell.text.size() + 1;
    return !grid->keyed && rows.size() < rows_searched && (bytes < bytes_searched || rows.size() < 2);
  });
  Candidate best{.score = -100};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (auto joined = i + 1 < rows.size() && filled_cells(rows[i]) > 1 ? join_tiers(rows[i], rows[i + 1], matcher)
                                                                       : std::nullopt) {
      rows[i + 1] = std::move(*joined);
      continue;
    }
    auto candidate = judge(rows[i], widest, matcher);
    candidate.rows_above = i;
    if (candidate.score > best.score) best = std::move(candidate);
    // These are clearly the headings, so the rows below need not be tried.
    if (best.has_key && best.named >= 3 && filled_cells(rows[best.rows_above]) == widest) break;
  }
  if (!rows.empty()) {
    const std::size_t width = rows[best.rows_above].cells.size();
    for (const auto& row : rows) best.rows_as_wide += width > 1 && row.cells.size() == width ? 1 : 0;
    best.header.headings = std::move(rows[best.rows_above]);
    if (best.rows_above + 1 < rows.size()) best.header.below = std::move(rows[best.rows_above + 1]);
  }
  best.header.grid = std::move(grid);
  if (!read) best.error = read.error();
  return best;
}

std::string quoted_list(const std::vector<std::string>& names) {
  std::vector<std::string> quoted;
  std::ranges::transform(names, std::back_inserter(quoted), quote);
  return join(quoted, ", ");
}

/// Leaves only the sheet that was asked for, or else the visible ones.
Result<void> narrow(Grids& grids, const std::string& wanted, const std::vector<std::string>& sheets) {
  if (wanted.empty()) {
    if (!std::ranges::all_of(grids, &Grid::hidden)) std::erase_if(grids, [](const auto& grid) { return grid->hidden; });
    return {};
  }
  if (sheets.empty()) return refuse("--sheet was given, but this is not a workbook");
  auto found = std::ranges::find(grids, wanted, &Grid::sheet);
  if (found == grids.end()) {
    found = std::ranges::find_if(grids, [&](const auto& grid) { return same_heading(grid->sheet, wanted); });
  }
  for (std::size_t i = 0; i < grids.size() && found == grids.end(); ++i) {
    if (wanted == std::to_string(i + 1)) found = grids.begin() + static_cast<std::ptrdiff_t>(i);
  }
  if (found == grids.end())
    return refuse("there is no sheet {}; the sheets are {}", quote(wanted), quoted_list(sheets));
  std::swap(grids.front(), *found);
  grids.resize(1);
  return {};
}

}  // namespace

bool tidy_row(RawRow& row) {
  bool any = !row.fault.empty();
  for (auto& cell : row.cells) {
    tidy(cell.text);
    any = any || !cell.empty();
  }
  return any;
}

Result<Header> find_header(Grids grids, const HeadingMatcher& matcher, const TableOptions& options,
                           TableLayout& layout) {
  for (const auto& grid : grids) {
    if (!grid->sheet.empty()) layout.sheets.push_back(grid->sheet);
  }
  if (const auto narrowed = narrow(grids, options.sheet, layout.sheets); !narrowed) return pass_on(narrowed);
  std::optional<Candidate> best;
  std::vector<std::string> fitting;
  for (auto& grid : grids) {
    auto candidate = search(std::move(grid), matcher);
    const std::string& sheet = candidate.header.grid->sheet;
    // Fail rather than choose another sheet, because the unreadable one may be the one that the user meant.
    if (candidate.error && !sheet.empty()) return refuse("sheet {}: {}", quote(sheet), candidate.error->message);
    if (candidate.has_key && candidate.named > 1 && !sheet.empty()) fitting.push_back(sheet);
    const auto rank = [](const Candidate& each) { return std::pair(each.score, each.rows_as_wide); };
    if (!best || rank(candidate) > rank(*best)) {
      if (sheet.empty() || !best || candidate.score > best->score) best = std::move(candidate);
    }
  }
  if (best->error) return tl::unexpected(*best->error);
  layout.sheet = best->header.grid->sheet;
  if (fitting.size() > 1 && fitting.front() != layout.sheet) {
    layout.faults.push_back({.message = fmt::format("the sheets {} could each be the table; choose one with --sheet",
                                                    quoted_list(fitting))});
  } else if (layout.sheets.size() > 1 && options.sheet.empty()) {
    layout.notes.push_back(fmt::format("Of the sheets {}, only {} was read; --sheet chooses another.",
                                       quoted_list(layout.sheets), quote(layout.sheet)));
  }
  // A data frame is saved with no heading over its index column. In a history file, that column is the time.
  const Column& key = matcher.columns().front();
  auto& headings = best->header.headings;
  if (key.type == ColumnType::time && !best->has_key && !headings.cells.empty() && headings[0].empty() &&
      scan_date(best->header.below[0].text)) {
    headings.cells[0].text = key.name;
  }
  if (best->rows_above > 0 && best->has_key) {
    layout.notes.push_back(
        fmt::format("The headings are in row {}; what is above them was left out.", best->header.headings.number));
  }
  return std::move(best->header);
}

}  // namespace zerk::tables
