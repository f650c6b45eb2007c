#include "connectors/tables/flags.hpp"

#include "connectors/tables/input/text_file.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {

Result<TableOptions> table_options(const TableFlags& flags, const Zone& zone) {
  TableOptions options{.zone = zone, .sheet = flags.sheet, .encoding = std::string(trim(flags.encoding))};
  for (const std::string_view pair : flags.map) {
    const auto equals = pair.find('=');
    const std::string column = lower(trim(pair.substr(0, equals)));
    if (equals == std::string_view::npos || column.empty()) {
      return refuse("--map {} is not COLUMN=HEADING, such as asset=Machine", quote(pair));
    }
    std::string heading(pair.substr(equals + 1));
    tables::tidy(heading);
    if (column == "own") {
      options.own_headings.push_back(heading);
    } else if (options.map.try_emplace(column, heading).first->second != heading) {
      return refuse("--map gives two headings for {}; choose one", printable(column));
    }
  }
  if (!flags.date_order.empty()) {
    options.date_order = from_name<DateOrder>(lower(trim(flags.date_order)));
    if (!options.date_order) return refuse("--date-order must be dmy, mdy or ymd, not {}", quote(flags.date_order));
  }
  if (!flags.decimal.empty()) {
    const std::string mark = lower(trim(flags.decimal));
    options.decimal = from_name<DecimalMark>(mark == "." || mark == "dot" ? "point" : mark == "," ? "comma" : mark);
    if (!options.decimal) return refuse("--decimal must be point or comma, not {}", quote(flags.decimal));
  }
  if (!options.encoding.empty() && !tables::is_known_encoding(options.encoding)) {
    return refuse("--encoding {} is not known; try utf-8, utf-16, windows-1252, windows-1251 or shift_jis",
                  quote(options.encoding));
  }
  return options;
}

}  // namespace zerk
