#include "connectors/tables/workbook_writer.hpp"

#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "connectors/tables/input/bytes.hpp"
#include "connectors/tables/workbook/escapes.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr double day_count_of_1970 = 25'569;
constexpr std::size_t widest_column = 60;
constexpr std::size_t date_width = 16;

/// The code and length in bytes of a character that starts `text`, if XML 1.0 cannot hold it. UTF-8 has no surrogates.
std::optional<std::pair<unsigned, std::size_t>> forbidden_in_xml(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  if (first < ' ' && first != '\t' && first != '\n') return {{first, 1}};
  if (text.starts_with("\xEF\xBF\xBE")) return {{0xFFFE, 3}};
  if (text.starts_with("\xEF\xBF\xBF")) return {{0xFFFF, 3}};
  return std::nullopt;
}

/// The library fails the whole workbook for one longer cell, and it counts an escape as seven characters.
std::string cut_to_fit_cell(std::string text) {
  constexpr std::size_t most_characters = 32'767;
  std::size_t characters = 0;
  const auto is_one_too_many = [&](char byte) { return (byte & 0xC0) != 0x80 && ++characters > most_characters; };
  text.erase(std::ranges::find_if(text, is_one_too_many), text.end());
  return text;
}

/// Any bytes as the text of a cell.
std::string text_for_sheet(const std::string& bytes) {
  const std::string text = is_utf8(bytes) ? bytes : printable(bytes, bytes.size() * 4);
  std::string escaped;
  std::size_t done = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto found = forbidden_in_xml(std::string_view(text).substr(i));
    if (!found) continue;
    // The escape's first underscore goes with the text before it, since it could complete an "_x0041" there.
    escaped += escape_cell_text(text.substr(done, i - done) + "_") + fmt::format("x{:04X}_", found->first);
    done = i + found->second;
  }
  return cut_to_fit_cell(escaped + escape_cell_text(std::string_view(text).substr(done)));
}

/// The library writes only to a file, and keeps one row in memory at a time.
class WorkbookWriter : public TableWriter {
 public:
  explicit WorkbookWriter(const TableDesign& design) : design_(design) {
    std::error_code ignored;
    folder_ = std::filesystem::temp_directory_path(ignored);
    std::string path = folder_ + "/zerk-XXXXXX";
    if (const int file = mkstemp(path.data()); file >= 0) {
      close(file);
      path_ = path;
      lxw_workbook_options options{.constant_memory = LXW_TRUE, .tmpdir = folder_.data()};
      book_ = workbook_new_opt(path_.c_str(), &options);
    }
    if (book_ == nullptr) {
      failure_ = LXW_ERROR_CREATING_TMPFILE;
      return;
    }
    heading_ = workbook_add_format(book_);
    format_set_bold(heading_);
    date_ = workbook_add_format(book_);
    format_set_num_format(date_, "yyyy-mm-dd hh:mm");
    start_sheet();
  }

  ~WorkbookWriter() override {
    if (book_ != nullptr) workbook_close(book_);
    if (!path_.empty()) unlink(path_.c_str());
  }
  WorkbookWriter(const WorkbookWriter&) = delete;
  WorkbookWriter& operator=(const WorkbookWriter&) = delete;

  void add(std::span<const TableValue> row) override {
    if (failure_ == LXW_NO_ERROR && row_ == LXW_ROW_MAX) {
      end_sheet();
      start_sheet();
    }
    if (failure_ != LXW_NO_ERROR) return;
    for (std::size_t column = 0; column < row.size(); ++column) write(column, row[column], nullptr);
    ++row_;
  }

  std::string take() override { return {}; }

  Result<std::string> finish() override {
    if (failure_ == LXW_NO_ERROR) end_sheet();
    if (book_ != nullptr) check(workbook_close(std::exchange(book_, nullptr)));
    if (failure_ != LXW_NO_ERROR) return refuse("the workbook could not be written: {}", lxw_strerror(failure_));
    const auto bytes = Bytes::open(TableSource::file(path_), UINT64_MAX);
    if (!bytes) return pass_on(bytes);
    std::string content;
    return (*bytes)->read(0, (*bytes)->size(), content).map([&](std::string_view) { return std::move(content); });
  }

 private:
  void check(lxw_error outcome) {
    if (failure_ == LXW_NO_ERROR) failure_ = outcome;
  }

  void start_sheet() {
    const std::string name = ++sheets_ == 1 ? design_.sheet : fmt::format("{} {}", design_.sheet, sheets_);
    const bool allowed = !name.empty() && text_for_sheet(name) == name &&
                         workbook_validate_sheet_name(book_, name.c_str()) == LXW_NO_ERROR;
    sheet_ = workbook_add_worksheet(book_, allowed ? name.c_str() : nullptr);
    if (sheet_ == nullptr) return check(LXW_ERROR_CREATING_TMPFILE);
    row_ = 0;
    for (std::size_t column = 0; column < design_.headings.size(); ++column) {
      write(column, design_.headings[column], heading_);
    }
    worksheet_freeze_panes(sheet_, ++row_, 0);
  }

  void end_sheet() {
    for (std::size_t column = 0; column < widths_.size(); ++column) {
      const auto width = static_cast<double>(std::min(widths_[column] + 3, widest_column));
      check(worksheet_set_column(sheet_, column, column, width, nullptr));
    }
    if (!widths_.empty()) check(worksheet_autofilter(sheet_, 0, 0, row_ - 1, widths_.size() - 1));
  }

  void write(std::size_t column, const TableValue& value, lxw_format* format) {
    if (column >= LXW_COL_MAX) return check(LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE);
    if (column >= widths_.size()) widths_.resize(column + 1, 8);
    if (const auto* text = std::get_if<std::string>(&value)) {
      widths_[column] = std::max(widths_[column], text->size());
      const std::string escaped = text_for_sheet(*text);
      if (!text->empty()) check(worksheet_write_string(sheet_, row_, column, escaped.c_str(), format));
    } else if (const auto* number = std::get_if<double>(&value); number != nullptr && std::isfinite(*number)) {
      check(worksheet_write_number(sheet_, row_, column, *number, nullptr));
    } else if (const auto* time = std::get_if<Time>(&value)) {
      widths_[column] = std::max(widths_[column], date_width);
      const double days = in_hours(design_.zone.to_local(*time).time_since_epoch()) / 24 + day_count_of_1970;
      check(worksheet_write_number(sheet_, row_, column, days, date_));
    }
  }

  TableDesign design_;
  std::string folder_;
  std::string path_;
  lxw_workbook* book_ = nullptr;
  lxw_worksheet* sheet_ = nullptr;
  lxw_format* heading_ = nullptr;
  lxw_format* date_ = nullptr;
  lxw_row_t row_ = 0;
  int sheets_ = 0;
  std::vector<std::size_t> widths_;
  lxw_error failure_ = LXW_NO_ERROR;
};

}  // namespace

std::unique_ptr<TableWriter> open_workbook_writer(const TableDesign& design) {
  return std::make_unique<WorkbookWriter>(design);
}

}  // namespace zerk::tables
