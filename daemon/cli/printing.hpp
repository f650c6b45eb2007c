#pragma once

#include <string>
#include <vector>

#include "daemon/json/text.hpp"
#include "scheduler/core/units.hpp"

namespace zerk {

void print_json(const json::value& value);

/// Columns for a terminal. Users' text is made printable, so that it cannot steer the terminal or break a row.
class TextTable {
 public:
  /// A heading that starts with > is set flush right.
  explicit TextTable(std::vector<std::string> headings);

  void add(std::vector<std::string> row);
  /// A column that is empty throughout is left out.
  void print(std::string_view indent = "") const;

 private:
  std::vector<std::vector<std::string>> rows_;
  std::vector<bool> right_;
};

/// With thin groups, as 17 254; empty for no number.
std::string shown(std::optional<double> number, int decimals = 0);
/// A dose in a column under dose_heading(); empty for none.
std::string shown_dose(std::optional<double> grams, Units units);
/// ">Grams" or ">Ounces".
std::string dose_heading(Units units);
/// Running time as "3 192 h", and time by the calendar as "90 days" or "12 months".
std::string shown_interval(double hours, bool by_calendar);
/// Prints nothing where there are no lines.
void print_list(std::string_view title, const std::vector<std::string>& lines);

}  // namespace zerk
