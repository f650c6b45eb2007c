#pragma once

#include "scheduler/register/point.hpp"

namespace zerk {

/// A row of the stock list: spare bearings of one designation, packed together.
struct Lot {
  std::string lot;
  std::string bearing;
  double quantity = 1;
  /// Empty for a lot of unknown age.
  std::optional<Time> packed;
  std::string store;
  std::optional<double> store_temp_c, store_humidity_pct;
  std::optional<bool> capped;
  std::optional<double> max_years;
  std::string crew{default_crew};
  Tags tags;
};

tl::expected<Lot, Faults> parse_lot(const Cells& cells);

}  // namespace zerk
