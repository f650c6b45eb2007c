// One cell as a date, a number with a unit, a flag and a listed value.

#include "connectors/tables/table.hpp"
#include "table_promises.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zerk;
  static const TableOptions options{.zone = Zone::named("America/New_York").value()};
  for (const auto* name :
       {"last_service", "speed_rpm", "temp_c", "bore_mm", "interval_h", "interval_days", "locating", "shaft"}) {
    const Column& column = *find_column(register_columns(), name);
    const auto text = canonical_cell(column, fuzz::as_text(data, size), options);
    if (!text) continue;
    fuzz::require_canonical(column, *text);
    const auto again = canonical_cell(column, *text, {.decimal = DecimalMark::point});
    // A date at either end of the years that are allowed may lie beyond them in UTC.
    if (text->starts_with("1899") || text->starts_with("1900") || text->starts_with("2200")) continue;
    fuzz::require(again && *again == *text, "canonical text reads as itself");
  }
  return 0;
}
