#include "scheduler/methods/lubrication.hpp"

#include <fmt/format.h>

#include "scheduler/core/text.hpp"
#include "scheduler/methods/lubricants.hpp"
#include "scheduler/register/plant_words.hpp"

namespace zerk {
namespace {

/// Our own choices: nobody changes oil more often than this, or plans a new bearing more often than that.
constexpr double shortest_oil_change_days = 20;
constexpr double longest_greasing_days = 366;
/// Few change it as often as this.
constexpr double rare_oil_change_days = 45;

bool has_dose(const Point& point) { return point.quantity_g || point.strokes; }

/// In hours of running or of the calendar, whichever is less.
bool comes_within(const Point& point, double days) {
  return (point.interval_days && *point.interval_days <= days) || (point.interval_h && *point.interval_h <= days * 24);
}

LubricationChoice oil_job(const Point& point, const std::string& evidence, bool doubtful) {
  const std::string place = point.point + ", " + point.title;
  const bool by_hand =
      !mentions(place, Topic::oil_place) && mentions(place + ", " + point.lubricant, Topic::oiled_by_hand);
  if (!by_hand && !comes_within(point, shortest_oil_change_days)) {
    const bool is_frequent = comes_within(point, rare_oil_change_days);
    return {Lubrication::oil_bath,
            fmt::format("{}, so this is taken as an oil change{}", evidence,
                        is_frequent ? ". That is often for one: if it is a check or a top-up, say so under task" : ""),
            doubtful || is_frequent};
  }
  return {
      Lubrication::unknown,
      fmt::format("it takes oil, but {}, so it is scheduled as plain lubrication. If it is an oil change or a top-up, "
                  "say so under task",
                  by_hand ? "its oil is put on and not changed" : "too often for an oil change"),
      true};
}

/// The point's name, and then the machine's, is the last evidence.
LubricationChoice by_place(const Point& point) {
  for (const std::string* place : {&point.point, &point.description, &point.asset}) {
    const std::string evidence = fmt::format("only the name {} tells grease from oil", quote(*place));
    if (mentions(*place, Topic::oil_place)) return oil_job(point, evidence, true);
    if (place == &point.point && mentions(*place, Topic::grease_place))
      return {Lubrication::grease, evidence + ", so this is taken as a greasing", true};
  }
  if (mentions(point.lubricant, Topic::oil_grade))
    return oil_job(point, fmt::format("{} ends in an oil's viscosity grade", quote(point.lubricant)), true);
  return {
      Lubrication::unknown,
      "nothing says whether it takes grease or oil, so it is scheduled as plain lubrication. Give lubrication, or an "
      "amount with its unit",
      true};
}

}  // namespace

std::optional<LubricantKind> kind_of_lubricant(std::string_view name, const Knowledge& knowledge) {
  if (const Lubricant* known = find_lubricant(name, knowledge))
    return known->kind == LubricantKind::fill ? std::nullopt : std::optional(known->kind);
  if (mentions(name, Topic::grease_name)) return LubricantKind::grease;
  return mentions(name, Topic::oil_name) ? std::optional(LubricantKind::oil) : std::nullopt;
}

LubricationChoice lubrication_of(const Point& point, bool sealed_for_life, const Knowledge& knowledge) {
  if (names_a_job(point.lubrication)) return {*point.lubrication};
  if (point.method == Method::gear && kind_of_lubricant(point.lubricant, knowledge) != LubricantKind::grease)
    return {Lubrication::oil_bath};
  if (point.lubrication == Lubrication::oil) return oil_job(point, "lubrication is oil", false);
  const auto named = kind_of_lubricant(point.lubricant, knowledge);
  if (named == LubricantKind::oil) {
    const bool by_words = find_lubricant(point.lubricant, knowledge) == nullptr;
    if (by_words && point.quantity_g && !point.oil_l) {
      return {Lubrication::grease,
              fmt::format("{} sounds like an oil, but the row has a dose of grease, so it is taken as a greasing",
                          quote(point.lubricant)),
              true};
    }
    // A bearing is greased by default, so mere words that overrule that need a look.
    const bool overrules = by_words && !point.bearing.empty() && !point.oil_l;
    return oil_job(point, quote(point.lubricant) + (overrules ? " sounds like an oil" : " is an oil"), overrules);
  }
  if (point.oil_l && !named && has_dose(point)) {
    return {
        Lubrication::unknown,
        "it has both a dose of grease and a volume of oil, so it is scheduled as plain lubrication. Give lubrication",
        true};
  }
  if (point.oil_l && !named) return oil_job(point, "it has a volume of oil", false);

  if (point.oil_type && !named && !has_dose(point)) return oil_job(point, "it has a type of oil", false);

  const bool unknown = point.lubrication == Lubrication::unknown;
  if (sealed_for_life) {
    const bool greased = has_dose(point) || ((named || unknown) && comes_within(point, longest_greasing_days));
    return {greased ? Lubrication::grease : Lubrication::sealed};
  }
  const bool plain = named || has_dose(point) || !point.bearing.empty() || !point.frame.empty() || point.bore_mm;
  return unknown && !plain ? by_place(point) : LubricationChoice{Lubrication::grease};
}

}  // namespace zerk
