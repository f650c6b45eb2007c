#include "connectors/tables/layout/header_search.hpp"

#include <algorithm>
#include <set>

#include "connectors/tables/layout/header_tiers.hpp"
#include "connectors/tables/values/date_text.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t rows_searched = 100;
constexpr std::size_t bytes_searched = std::size_t{1} << 20;

struct Candidate {
  Header header;
  int score = 0;
  std::set<std::string_view> named;
  bool has_key = false;
  std::size_t rows_above = 0;
  std::size_t rows_as_wide = 0;
  std::optional<Error> error;
};

std::size_t filled_cells(const RawRow& row) {
  return row.cells.size() - static_cast<std::size_t>(std::ranges::count_if(row.cells, &RawCell::empty));
}

/// Scores a row as the possible headings. A title ("Machine:, Dryer 2") or a data row ("Grease") can match a column's
/// name too, but a title fills few cells, and a data row has numbers in it.
Candidate judge(const RawRow& row, std::size_t widest, const HeadingMatcher& matcher) {
  Candidate candidate;
  std::set<std::string_view> listed;
  for (const auto& cell : row.cells) {
    if (cell.kind != CellKind::text || cell.text.empty()) continue;
    const auto match = matcher.match(cell.text);
    // It takes long, and the first columns are enough to tell the headings by.
    constexpr std::ptrdiff_t most_suggested = 100;
    const bool may_suggest = matcher.suggest && &cell - row.cells.data() < most_suggested;
    const bool is_listed = match && !match->wrong_unit;
    const Column* column = is_listed ? match->column : may_suggest ? matcher.suggest(cell.text) : nullptr;
    if (column == nullptr) continue;
    candidate.named.insert(column->name.starts_with("interval_") ? "interval" : column->name);
    if (is_listed) listed.insert(column->name);
  }
  candidate.has_key = candidate.named.contains(matcher.key().name);
  // A cell of data such as "Motor bearing" is made of a heading's words too, so those count for less.
  candidate.score = static_cast<int>(listed.size() + std::max(listed.size(), candidate.named.size())) +
                    (listed.contains(matcher.key().name) ? 3
                     : candidate.has_key                 ? 1
                                                         : 0);
  if (std::ranges::any_of(row.cells, looks_like_value)) candidate.score -= candidate.named.empty() ? 5 : 3;
  if (filled_cells(row) * 2 <= widest) candidate.score -= 4;
  if (row[0].text.ends_with(':')) candidate.score -= 1;
  return candidate;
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
      rows[i].cells.clear();
      continue;
    }
    auto candidate = judge(rows[i], widest, matcher);
    candidate.rows_above = i;
    if (candidate.score > best.score) best = std::move(candidate);
    // These are clearly the headings, so the rows below need not be tried.
    if (best.has_key && best.named.size() >= 3 && filled_cells(rows[best.rows_above]) >= widest) break;
  }
  if (!rows.empty()) {
    const std::size_t width = rows[best.rows_above].cells.size();
    for (const auto& row : rows) best.rows_as_wide += width > 1 && row.cells.size() == width ? 1 : 0;
    for (const RawRow& title : std::span(rows).first(best.rows_above)) {
      for (const RawCell& cell : title.cells) {
        if (!cell.text.empty()) best.header.titles.push_back(cell.text);
      }
    }
    best.header.headings = std::move(rows[best.rows_above]);
    if (best.rows_above + 1 < rows.size()) best.header.below = std::move(rows[best.rows_above + 1]);
  }
  best.header.grid = std::move(grid);
  if (!read) best.error = read.error();
  return best;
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

/// Whether a sheet is a further part of the same table, and not a legend, a log or last year's copy.
bool is_like(const Candidate& other, const Candidate& best) {
  const std::string name = fold(other.header.grid->sheet);
  if (std::ranges::any_of(split(name, ' '), [](auto word) { return meaning("spare_sheet", word).has_value(); }))
    return false;
  const auto shared = std::ranges::count_if(other.named, [&](auto column) { return best.named.contains(column); });
  const auto gives_dates = [](const Candidate& each) {
    return each.named.contains("interval") || each.named.contains("bearing");
  };
  return shared >= 2 && shared * 2 >= std::ssize(best.named) && (other.has_key || !best.has_key) &&
         (gives_dates(other) || !gives_dates(best));
}

void note_sheets(const std::vector<Candidate>& found, const Candidate& best, const TableOptions& options,
                 TableLayout& layout) {
  std::vector<std::string> fitting;
  for (const Candidate& each : found) {
    if (each.has_key && each.named.size() > 1 && !each.header.grid->sheet.empty())
      fitting.push_back(each.header.grid->sheet);
  }
  const std::string& sheet = best.header.grid->sheet;
  if (fitting.size() > 1 && fitting.front() != sheet) {
    layout.faults.push_back({.message = fmt::format("the sheets {} could each be the table; choose one with --sheet",
                                                    quoted_list(fitting))});
  } else if (layout.sheets.size() > 1 && options.sheet.empty()) {
    layout.note(fmt::format("Of the sheets {}, only {} was read; --sheet chooses another.", quoted_list(layout.sheets),
                            quote(sheet)));
  }
}

Header take_header(Candidate& found, const HeadingMatcher& matcher, TableLayout& layout) {
  // A data frame is saved with no heading over its index column. In a history file, that column is the time.
  auto& headings = found.header.headings;
  if (matcher.key().type == ColumnType::time && !found.has_key && !headings.cells.empty() && headings[0].empty() &&
      scan_date(found.header.below[0].text)) {
    headings.cells[0].text = matcher.key().name;
  }
  if (!found.header.titles.empty() && !found.named.empty())
    layout.note(fmt::format("The headings are in row {}; what is above them was left out.", headings.number));
  return std::move(found.header);
}

}  // namespace

std::string quoted_list(const std::vector<std::string>& names) {
  std::vector<std::string> quoted;
  std::ranges::transform(names, std::back_inserter(quoted), quote);
  return join(quoted, ", ");
}

bool tidy_row(RawRow& row) {
  bool any = !row.fault.empty();
  for (auto& cell : row.cells) {
    tidy(cell.text);
    any = any || !cell.empty();
  }
  return any;
}

Result<std::vector<Header>> find_headers(Grids grids, const HeadingMatcher& matcher, const TableOptions& options,
                                         TableLayout& layout) {
  for (const auto& grid : grids) {
    if (!grid->sheet.empty()) layout.sheets.push_back(grid->sheet);
  }
  if (const auto narrowed = narrow(grids, options.sheet, layout.sheets); !narrowed) return pass_on(narrowed);
  std::vector<Candidate> found;
  for (auto& grid : grids) {
    const Candidate& candidate = found.emplace_back(search(std::move(grid), matcher));
    const std::string& sheet = candidate.header.grid->sheet;
    // Fail rather than choose another sheet, because the unreadable one may be the one that the user meant.
    if (candidate.error && !sheet.empty()) return refuse("sheet {}: {}", quote(sheet), candidate.error->message);
  }
  const bool is_workbook = !layout.sheets.empty();
  Candidate& best = *std::ranges::max_element(
      found, {}, [&](const Candidate& each) { return std::pair(each.score, is_workbook ? 0 : each.rows_as_wide); });
  if (best.error) return tl::unexpected(*best.error);

  std::vector<Candidate*> chosen;
  for (Candidate& each : found) {
    if (&each == &best || (is_workbook && matcher.suggest && is_like(each, best))) chosen.push_back(&each);
  }
  if (chosen.size() == 1) note_sheets(found, best, options, layout);
  layout.sheet = chosen.front()->header.grid->sheet;
  std::vector<Header> headers;
  for (Candidate* each : chosen) {
    Header& header = headers.emplace_back(take_header(*each, matcher, layout));
    if (chosen.size() > 1)
      header.sheet_number = std::ranges::find(layout.sheets, header.grid->sheet) - layout.sheets.begin() + 1;
  }
  return headers;
}

}  // namespace zerk::tables
