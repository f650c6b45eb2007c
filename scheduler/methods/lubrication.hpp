#pragma once
// Whether a row is a greasing or an oil change, where it does not say so in its `lubrication` cell.

#include "scheduler/methods/knowledge.hpp"
#include "scheduler/register/point.hpp"

namespace zerk {

/// Grease or oil, by zerk's list of lubricants or else by the words of the name. Nothing where neither tells.
std::optional<LubricantKind> kind_of_lubricant(std::string_view name, const Knowledge& knowledge);

struct LubricationChoice {
  /// Never `oil`. With `unknown`, the job is neither a greasing nor an oil change, and follows the row's interval.
  Lubrication lubrication = Lubrication::grease;
  /// To show beside the result. Empty where the row is plain.
  std::string reason;
  /// The reason needs a look, so an import gives it as a note.
  bool doubtful = false;
};

LubricationChoice lubrication_of(const Point& point, bool sealed_for_life, const Knowledge& knowledge);

}  // namespace zerk
