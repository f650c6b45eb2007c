#include "connectors/tables/layout/open_table.hpp"

#include <algorithm>

#include "connectors/tables/layout/open_grids.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t rows_between_reports = 4096;
constexpr std::size_t rows_in_a_sample = 1000;
constexpr std::size_t bytes_in_a_sample = std::size_t{16} << 20;
/// The survey takes about this much of the whole time.
constexpr double survey_share = 0.3;

tl::unexpected<Error> in_file(std::string_view name, const Error& error) {
  return refuse(error.kind, "{}: {}", printable(name), error.message);
}

}  // namespace

OpenTable::OpenTable(std::string name, Header header, const TableOptions& options, TableLayout& shared_layout)
    : layout(shared_layout), name_(std::move(name)), header_(std::move(header)), options_(&options) {
  header_.grid->heading_row = header_.headings.number;
  for (const auto& cell : header_.headings.cells) has_heading_.push_back(!cell.text.empty());
}

Result<std::vector<OpenTable>> OpenTable::open(const TableSource& source, const HeadingMatcher& matcher,
                                               const TableOptions& options, TableLayout& layout) {
  auto grids = open_grids(source, options);
  if (!grids) return in_file(source.name, grids.error());
  auto headers = find_headers(std::move(*grids), matcher, options, layout);
  if (!headers) return in_file(source.name, headers.error());
  std::vector<OpenTable> tables;
  for (Header& header : *headers) {
    OpenTable table(source.name, std::move(header), options, layout);
    table.fields = list_fields(table.header_, matcher);
    if (const auto units = table.header_.below.number; units > 0)
      layout.note(fmt::format("Row {} was read as the columns' units.", units));
    tables.push_back(std::move(table));
  }
  return tables;
}

bool OpenTable::check_empty() {
  if (!fields.empty()) return false;
  bool any_row = !header_.grid->keyed;
  if (!any_row) {
    const auto read = header_.grid->scan([&](RawRow& row) { return !(any_row = row.number > 0); });
    any_row = any_row || !read;
  }
  if (any_row) {
    layout.faults.push_back(
        {.message = header_.grid->keyed ? "the JSON has no rows such as {\"asset\": \"M-101\"}" : "the file is empty"});
  }
  return true;
}

void OpenTable::fault_no_key(std::string_view key) {
  layout.faults.push_back({header_.headings.number, "", "",
                           fmt::format("there is no column {} among the headings {}; name the one that holds it with "
                                       "--map {}=HEADING",
                                       key, list_headings(fields), key)});
}

OpenTable::RowKind OpenTable::kind_of(const RawRow& row) const {
  if (header_.grid->keyed || fields.size() < 2) return RowKind::data;
  const auto repeats = [&](const Field& field) { return row[field.index].text == header_.headings[field.index].text; };
  if (std::ranges::all_of(fields, repeats)) return RowKind::headings;
  const auto first = std::ranges::find_if_not(row.cells, &RawCell::empty);
  if (first == row.cells.end() || first->text.empty()) return RowKind::data;
  if (first->text.starts_with("# ") && std::all_of(first + 1, row.cells.end(), std::mem_fn(&RawCell::empty))) {
    return RowKind::comment;
  }
  if (first->text.size() > 14 || is_digit(first->text.back()) || !meaning("total", squash(first->text))) {
    return RowKind::data;
  }
  const bool only_sums = std::ranges::all_of(fields, [&](const Field& field) {
    const RawCell& cell = row[field.index];
    return field.numbers || field.column == nullptr || cell.empty() || &cell == &*first;
  });
  return only_sums ? RowKind::total : RowKind::data;
}

void OpenTable::mend(RawRow& row) const {
  for (const Mend& mend : options_->mends) {
    if ((mend.row != 0 && mend.row != row.number) || (!mend.sheet.empty() && mend.sheet != sheet())) continue;
    const auto field = std::ranges::find(fields, mend.heading, &Field::heading);
    if (field == fields.end()) continue;
    const RawCell& cell = row[field->index];
    if (mend.row == 0 && (cell.text.empty() || (cell.text != mend.was && cell.shown != mend.was))) continue;
    row.cells.resize(std::max(row.cells.size(), field->index + 1));
    row.cells[field->index] = {mend.text};
  }
}

Result<void> OpenTable::each_row(double progress_from, const std::function<bool(const RawRow&, RowKind)>& visit) {
  const std::size_t above = std::max(header_.headings.number, header_.below.number);
  const double share = progress_from == 0 ? survey_share : 1 - survey_share;
  std::size_t seen = 0;
  const auto read = header_.grid->scan([&](RawRow& row) {
    if (++seen % rows_between_reports == 0 && options_->progress) {
      options_->progress({layout.rows, progress_from + share * header_.grid->fraction});
    }
    if (row.number <= above || !tidy_row(row)) return true;
    mend(row);
    const std::size_t in_sheet = std::exchange(row.number, row_number(header_.sheet_number, row.number));
    const bool goes_on = visit(row, kind_of(row));
    row.number = in_sheet;
    return goes_on;
  });
  return read ? read : in_file(name_, read.error());
}

Result<std::vector<RawRow>> OpenTable::sample() {
  std::vector<RawRow> rows;
  std::size_t bytes = 0;
  const auto read = each_row(0, [&](const RawRow& row, RowKind kind) {
    if (kind == RowKind::data) rows.push_back(row);
    for (const RawCell& cell : row.cells) bytes += sizeof(cell) + cell.text.size();
    return rows.size() < rows_in_a_sample && bytes < bytes_in_a_sample;
  });
  if (!read) return pass_on(read);
  return rows;
}

void OpenTable::survey_shape(const RawRow& row) {
  const bool delimited = header_.grid->separator != 0;
  if (row.cells.size() >= has_heading_.size()) usual_width_ = std::min(usual_width_, row.cells.size());
  if (delimited && first_short_row_ == 0 && row.cells.size() <= fields.back().index) first_short_row_ = row.number;
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    if (i < has_heading_.size() ? !has_heading_[i] && !row[i].empty() : !delimited && !row[i].empty()) {
      unheaded_.insert(i);
    }
  }
}

std::string OpenTable::shape_fault(const RawRow& row) const {
  const char separator = header_.grid->separator;
  if (!row.fault.empty() || separator == 0) return std::string(row.fault);
  // An extra cell, even an empty one, means that the values have shifted. The exception is a file in which every row
  // ends with a separator.
  const std::size_t width = has_heading_.size();
  if (row.cells.size() > width &&
      (row.cells.size() > usual_width_ || !std::ranges::all_of(std::span(row.cells).subspan(width), &RawCell::empty))) {
    return fmt::format("has {} cells under {}; a value that contains {} must be in double quotes", row.cells.size(),
                       counted(static_cast<std::int64_t>(width), "heading"),
                       separator == '\t' ? "a tab" : quote({&separator, 1}));
  }
  for (const auto& cell : row.cells) {
    if (cell.text.size() + 1 < width || cell.text.find('\n') == std::string::npos || width < 3) continue;
    const auto inside = static_cast<std::size_t>(std::ranges::count(cell.text, separator));
    // Two stray quotation marks can turn several rows into one cell. Real text differs by a space after its commas.
    if (inside + 1 >= width && cell.text.find(std::string{separator, ' '}) == std::string::npos) {
      return std::string(swallowed_rows);
    }
  }
  return {};
}

void OpenTable::refuse_nested_values(Columns columns) {
  for (const auto& field : fields) {
    const auto outer = field.heading.substr(0, field.heading.find('.'));
    if (!header_.grid->keyed || field.column != nullptr || outer == field.heading) continue;
    if (find_column(columns, outer) == nullptr || options_->map.contains(outer)) continue;
    layout.faults.push_back(
        {.column = outer,
         .message = "holds an object where one value belongs; name the member that has it, as with " +
                    map_flag(outer, field.heading)});
    return;
  }
}

Result<void> OpenTable::survey(const std::function<void(const RawRow&)>& also) {
  for (auto& field : fields) {
    if (field.times) field.times->counts_from_1904 = header_.grid->counts_from_1904;
  }
  std::map<RowKind, std::pair<std::size_t, std::size_t>> left_out;
  RawCell scratch;
  const std::size_t most_rows =
      std::min(options_->limits.rows, options_->limits.cells / std::max<std::size_t>(1, fields.size()));
  std::size_t rows_seen = 0;
  auto read = each_row(0, [&](const RawRow& row, RowKind kind) {
    if (++rows_seen > most_rows) return false;
    if (kind != RowKind::data) {
      ++left_out.try_emplace(kind, row.number, 0).first->second.second;
      return true;
    }
    survey_shape(row);
    if (!shape_fault(row).empty()) return true;
    for (auto& field : fields) field.survey(field.cell_in(row, scratch), row.number);
    if (also) also(row);
    return true;
  });
  if (!read) return read;
  if (rows_seen > most_rows) return refuse("the table has over {} rows; split it into several files", most_rows);

  auto& notes = layout.notes;
  notes.insert(notes.begin(), header_.grid->notes.begin(), header_.grid->notes.end());
  for (const auto& [kind, rows] : left_out) {
    constexpr auto reasons = words("", "repeats the headings", "is a comment", "is a total");
    layout.note_rows(rows.first, rows.second,
                     fmt::format("{} and was left out", reasons[static_cast<std::size_t>(kind)]));
  }
  if (!unheaded_.empty()) {
    layout.note(fmt::format("Column {} has no heading and was left out{}.", column_letters(*unheaded_.begin()),
                            unheaded_.size() > 1 ? fmt::format(", with {} more like it", unheaded_.size() - 1) : ""));
  }
  if (first_short_row_ > 0) {
    notes.push_back(fmt::format("Row {} is the first with fewer cells than headings; the missing ones count as empty.",
                                first_short_row_));
  }
  settle(fields, *options_, header_.grid->separator == ',' || header_.grid->keyed, language, layout);
  return {};
}

Result<void> OpenTable::read(const std::function<void(const RawRow&, const std::string& fault)>& visit) {
  auto read = each_row(survey_share, [&](const RawRow& row, RowKind kind) {
    if (kind != RowKind::data) return true;
    const std::string fault = shape_fault(row);
    const auto holds_nothing = [&](const Field& each) {
      return row[each.index].kind != CellKind::broken && marks_nothing(row[each.index].text, true);
    };
    if (fault.empty() && std::ranges::all_of(fields, holds_nothing)) return true;
    visit(row, fault);
    return true;
  });
  if (read && options_->progress) options_->progress({layout.rows, 1});
  return read;
}

}  // namespace zerk::tables
