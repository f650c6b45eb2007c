// A workbook's XML: the sheet, shared strings, styles and settings, a line each. The target zips them itself, since
// hardly any mutation of an archive gets past its checksums.

#include "../connectors/tables/made_workbook.hpp"
#include "connectors/tables/table.hpp"
#include "table_promises.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zerk;
  const auto lines = split(fuzz::as_text(data, size), '\n');
  const auto line = [&](std::size_t i) { return std::string(i < lines.size() ? lines[i] : ""); };
  fuzz::read_and_check(test::zip_of(test::workbook_parts(line(0), line(1), line(2), line(3))), register_columns());
  return 0;
}
