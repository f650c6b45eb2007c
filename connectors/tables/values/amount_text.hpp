#pragma once
// Amounts of lubricant as people write them: "6 shots", "2 x 15 g", "20 cc each", "12 L (3.2 gal)".

#include <vector>

#include "connectors/tables/values/number_text.hpp"
#include "connectors/tables/values/units.hpp"

namespace zerk::tables {

struct AmountTerm {
  double value = 0;
  /// Squashed. Empty for a bare number.
  std::string unit;
};

struct AmountText {
  /// The first that is no count of strokes.
  std::optional<AmountTerm> amount;
  std::optional<double> strokes;
  /// Of like fittings: the 2 of "2 x 15 g".
  std::optional<double> count;
  /// It says more than these do, or gives a range.
  bool has_other_words = false;

  bool empty() const { return !amount && !strokes; }
};

AmountText read_amount(std::string_view text, DecimalMark mark = DecimalMark::point);

/// The amount in a sentence, where it has just one with a unit.
std::optional<AmountText> only_amount_within(std::string_view text);

/// Of weight or volume, or strokes of a gun.
bool is_amount_unit(std::string_view text);

}  // namespace zerk::tables
