#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scheduler/core/text.hpp"
#include "scheduler/methods/knowledge.hpp"

namespace zerk {

/// The plant's own, then the built-in greases and oils. Factory fills are left out.
std::vector<Lubricant> all_lubricants(const Knowledge& knowledge);

/// By name or alias, whatever the case and spacing, with or without the maker in front or a pack size behind:
/// `skf lgmt2/0.4`. Null where it is unknown.
const Lubricant* find_lubricant(std::string_view name, const Knowledge& knowledge);

/// For a lubricant that is not listed: what its name says plainly, as the 220 of an oil or the EP2 of a grease.
std::optional<Lubricant> lubricant_by_name(std::string_view name, LubricantKind kind);

/// One of the built-in oils that stand for a viscosity grade, and for no maker's product.
inline bool is_bare_grade(const Lubricant& lubricant) {
  return lubricant.maker.empty() && lubricant.name.starts_with("ISO VG ");
}

/// A thickener, a base oil or a range, for people: "lithium complex".
template <class Enum>
std::string spaced_name(Enum value) {
  return join(split(name_of(value), '_'), " ");
}

/// "NLGI 2, lithium complex, mineral oil, 220 mm²/s at 40 °C", as far as that is known.
std::string describe(const Lubricant& lubricant, Units units = Units::metric);

/// Whether two texts name one lubricant, known or not.
bool same_lubricant(std::string_view one, std::string_view other, const Knowledge& knowledge);

/// The viscosity at 100 °C of a mineral oil (viscosity index 95) that has this one at 40 °C.
double mineral_viscosity_100(double viscosity_40_mm2_s);

struct MixVerdict {
  bool purge = false;
  double interval_factor = 1;  ///< For the one interval that follows.
  std::string note;            ///< Empty where nothing changes.
};

/// Two lubricants that are not known to mix call for a purge. An empty name is no change.
MixVerdict check_mix(std::string_view old_name, std::string_view new_name, const Knowledge& knowledge);

struct GreaseSuggestion {
  std::string name, reason;
};

/// The best few for the point's temperature, speed and load, best first. None where the point is not greased, or its
/// bearing or speed is not known.
std::vector<GreaseSuggestion> suggest_greases(const Point& point, const Knowledge& knowledge);

}  // namespace zerk
