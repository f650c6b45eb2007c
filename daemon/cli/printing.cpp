#include "daemon/cli/printing.hpp"

#include <fmt/core.h>

#include <cmath>
#include "scheduler/core/text.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {
namespace {

constexpr std::size_t longest_cell_bytes = 600;

std::size_t characters(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xc0) != 0x80; });
}

}  // namespace

void print_json(const json::value& value) { fmt::print("{}\n", json_text(value)); }

TextTable::TextTable(std::vector<std::string> headings) {
  for (std::string& heading : headings) {
    right_.push_back(heading.starts_with('>'));
    if (right_.back()) heading.erase(0, 1);
  }
  rows_.push_back(std::move(headings));
}

void TextTable::add(std::vector<std::string> row) {
  row.resize(right_.size());
  for (std::string& text : row) text = printable(text, longest_cell_bytes);
  rows_.push_back(std::move(row));
}

void TextTable::print(std::string_view indent) const {
  std::vector<std::size_t> widths(right_.size());
  for (std::size_t column = 0; column < widths.size(); ++column) {
    std::size_t& width = widths[column];
    for (std::size_t row = 1; row < rows_.size(); ++row) width = std::max(width, characters(rows_[row][column]));
    if (width > 0) width = std::max(width, characters(rows_.front()[column]));
  }
  for (const auto& row : rows_) {
    std::string line;
    for (std::size_t column = 0; column < widths.size(); ++column) {
      if (widths[column] == 0) continue;
      const std::string padding(widths[column] - characters(row[column]), ' ');
      line += (right_[column] ? padding + row[column] : row[column] + padding) + "  ";
    }
    line.erase(line.find_last_not_of(' ') + 1);
    if (!line.empty()) fmt::print("{}{}\n", indent, line);
  }
}

std::string shown(std::optional<double> number, int decimals) {
  if (!number) return "";
  std::string text = fmt::format("{:.{}f}", *number, decimals);
  const std::size_t first_digit = text.starts_with('-') ? 1 : 0;
  for (std::size_t end = std::min(text.find('.'), text.size()); end > first_digit + 3; end -= 3)
    text.insert(end - 3, " ");
  return text;
}

std::string shown_dose(std::optional<double> grams, Units units) {
  if (!grams || units == Units::metric) return shown(grams, 1);
  const double ounces = *grams / grams_per_ounce;
  return ounces < 0.1 ? ounces_figure(*grams) : shown(ounces, 2);
}

std::string dose_heading(Units units) { return units == Units::us ? ">Ounces" : ">Grams"; }

std::string shown_interval(double hours, bool by_calendar) {
  if (!by_calendar) return shown(hours) + " h";
  // A plant's 100 days must not turn into 3 months.
  const bool whole_days = std::fmod(hours, 24) == 0 && hours < 2 * 365 * 24;
  return whole_days ? counted(std::llround(hours / 24), "day") : describe_hours(hours);
}

void print_list(std::string_view title, const std::vector<std::string>& lines) {
  if (!lines.empty()) fmt::print("\n{}\n", title);
  for (const std::string& line : lines) fmt::print("  - {}\n", printable(line, 2000));
}

}  // namespace zerk
