#include "connectors/tables/writer.hpp"

#include <fmt/format.h>

#include <cmath>

#include "connectors/tables/input/formats.hpp"
#include "connectors/tables/values/number_text.hpp"
#include "connectors/tables/workbook_writer.hpp"

namespace zerk {
namespace {

class CsvWriter : public TableWriter {
 public:
  explicit CsvWriter(const TableDesign& design) {
    append_row(std::vector<TableValue>(design.headings.begin(), design.headings.end()));
  }

  void add(std::span<const TableValue> row) override { append_row(row); }
  std::string take() override { return std::exchange(ready_, {}); }
  Result<std::string> finish() override { return take(); }

 private:
  void append_row(std::span<const TableValue> row) {
    for (const auto& value : row) {
      if (&value != row.data()) ready_.push_back(',');
      std::visit([this](const auto& each) { this->append(each); }, value);
    }
    ready_ += "\r\n";
  }

  void append(std::monostate) {}
  void append(Time time) { ready_ += rfc3339(time); }

  void append(double number) {
    if (!std::isfinite(number)) return;
    const std::string text = fmt::format("{}", number);
    // With a fourth decimal, no reader can take 1.125 for 1125.
    ready_.append(text).append(tables::scan_number(text)->ambiguous() ? "0" : "");
  }

  void append(const std::string& text) {
    // Semicolons and tabs are quoted too: a spreadsheet in another locale would start a cell after them.
    const bool quoted = text.find_first_of(",;\t\"\r\n") != std::string::npos;
    if (quoted) ready_.push_back('"');
    if (tables::needs_formula_guard(text)) ready_.push_back('\'');
    for (const char c : text) {
      if (c != '\0') ready_.append(c == '"' ? 2 : 1, c);
    }
    if (quoted) ready_.push_back('"');
  }

  std::string ready_;
};

}  // namespace

std::unique_ptr<TableWriter> TableWriter::open(const TableDesign& design) {
  if (design.format == TableFormat::xlsx) return tables::open_workbook_writer(design);
  return std::make_unique<CsvWriter>(design);
}

}  // namespace zerk
