// Any bytes as a register or a stock list: encodings, CSV, JSON, zip archives, headings.

#include "connectors/tables/table.hpp"
#include "table_promises.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zerk;
  TableOptions options;
  if (size % 5 == 0) options.map = {{"interval_days", "Every"}, {"bearing", "Asset"}};
  if (size % 7 == 0) options.encoding = "shift_jis";
  fuzz::read_and_check(fuzz::as_text(data, size), size % 4 == 0 ? stock_columns() : register_columns(), options);
  return 0;
}
