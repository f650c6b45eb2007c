#include "scheduler/register/lot.hpp"

#include <cmath>

#include "scheduler/register/cell_reader.hpp"

namespace zerk {

tl::expected<Lot, Faults> parse_lot(const Cells& cells) {
  CellReader row(cells, stock_columns());
  row.require("lot", "every row needs a lot");
  Lot lot;
  lot.lot = row.name("lot");
  lot.bearing = row.name("bearing");
  lot.quantity = row.number("quantity").value_or(lot.quantity);
  if (lot.quantity != std::floor(lot.quantity)) row.fault("quantity", "must be a whole number");
  lot.packed = row.time("packed");
  lot.store = row.name("store");
  lot.store_temp_c = row.number("store_temp_c");
  lot.store_humidity_pct = row.number("store_humidity_pct");
  lot.capped = row.flag("capped");
  lot.max_years = row.number("max_years");
  lot.crew = row.name("crew", default_crew);
  lot.tags = row.tags();
  if (!row.faults().empty()) return tl::unexpected(std::move(row.faults()));
  return lot;
}

}  // namespace zerk
