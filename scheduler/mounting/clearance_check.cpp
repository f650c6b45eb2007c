#include <algorithm>
#include <cmath>

#include "scheduler/mounting/card.hpp"
#include "scheduler/mounting/steps.hpp"

namespace zerk {
namespace mounting {
namespace {

/// The largest clearance in any table is 3.31 mm, and the smallest 10 µm.
constexpr double most_gauge_reading_mm = 5;

/// Where the maker gives no least clearance, this share of the first reading must be left. It is our own choice.
constexpr double least_share_left = 0.2;

/// In whole µm or ten-thousandths of an inch, as the figures are shown. So 0.09 less 0.05 is 0.04.
long gauge_steps(double mm, Units units) {
  return std::lround(mm * (units == Units::us ? 10'000 / mm_per_inch : 1000));
}

bool below(double a_mm, double b_mm, Units units) { return gauge_steps(a_mm, units) < gauge_steps(b_mm, units); }

/// A fitter who keeps to the card's 0.0020 in must not be told off for passing its 0.05 mm.
double as_shown(double mm, Units units) {
  return units == Units::us ? static_cast<double>(gauge_steps(mm, units)) * mm_per_inch / 10'000 : mm;
}

ClearanceVerdict judge_start(const MountingCard& card, double before_mm) {
  const auto& limits = card.clearance_before_mm;
  if (!limits) return {true, "No table here has limits for the clearance before mounting."};
  if (!below(before_mm, limits->least, card.units) && !below(limits->most, before_mm, card.units)) {
    return {true, fmt::format("{} before mounting is within its class, {}.", length_text(before_mm, card.units),
                              range_text(*limits, card.units))};
  }
  return {false, fmt::format("{} before mounting is outside its class, {}. Check the bearing's marking and gauge it "
                             "again. If it is still outside, use another bearing.",
                             length_text(before_mm, card.units), range_text(*limits, card.units))};
}

/// What the gauge should read at the end. Absent where this start leaves no room for the reduction.
std::optional<MinMax> final_reading(const MountingCard& card, double before_mm) {
  const auto& reduction = card.clearance_reduction_mm.value();
  const MinMax target{std::max(before_mm - as_shown(reduction.most, card.units),
                               card.least_clearance_after_mm.value_or(least_share_left * before_mm)),
                      before_mm - as_shown(reduction.least, card.units)};
  return below(target.most, target.least, card.units) ? std::nullopt : std::optional(target);
}

ClearanceVerdict judge_drive_up(const MountingCard& card, double before_mm, std::optional<double> after_mm) {
  const auto target = final_reading(card, before_mm);
  if (!target) return {false, "That leaves too little clearance to drive the bearing up."};
  const auto until = "until the gauge reads " + range_text(*target, card.units) + ".";
  if (!after_mm) return {true, "Drive it up " + until};
  const auto fell =
      fmt::format("The clearance fell by {}, and should fall by {}.", length_text(before_mm - *after_mm, card.units),
                  range_text(*card.clearance_reduction_mm, card.units));
  if (below(target->most, *after_mm, card.units)) return {false, fell + " It is too loose: drive it further, " + until};
  if (!below(*after_mm, target->least, card.units)) return {true, fell + " That is right: lock the nut."};
  const auto& least = card.least_clearance_after_mm;
  return {false, fmt::format("{}{} It is too tight: free it from the taper and drive it up again, {}", fell,
                             least ? " At least " + length_text(*least, card.units) + " must be left." : "", until)};
}

ClearanceVerdict judge_without_reduction(const MountingCard& card, double before_mm, double after_mm) {
  if (below(after_mm, least_share_left * before_mm, card.units))
    return {false, "Too little clearance is left. Take the bearing off and measure its seats."};
  return {true,
          length_text(after_mm, card.units) + " is left. No reduction is set for this bearing, but it is not pinched."};
}

}  // namespace
}  // namespace mounting

Result<ClearanceVerdict> check_clearance(const MountingCard& card, double before_mm, std::optional<double> after_mm) {
  using namespace mounting;
  if (!card.clearance_before_mm && !card.clearance_reduction_mm) {
    return refuse(
        "this bearing has no feeler gauge figures: only open spherical roller and CARB bearings of a listed "
        "size have them");
  }
  for (const double reading : {before_mm, after_mm.value_or(0)}) {
    if (!std::isfinite(reading) || reading < 0)
      return refuse("a clearance cannot be {}", length_text(reading, card.units));
    if (reading >= most_gauge_reading_mm && card.units == Units::us) {
      return refuse("{} is too large for a clearance; check its unit, as 3 thousandths is 0.003 in",
                    length_text(reading, card.units));
    }
    if (reading >= most_gauge_reading_mm) {
      return refuse("{} is too large for a clearance in mm; if it is in µm, give {}", reading, reading / 1000);
    }
  }
  if (!below(0, before_mm, card.units))
    return refuse("the clearance before mounting must be more than 0 {}", card.units == Units::us ? "in" : "mm");
  before_mm = as_shown(before_mm, card.units);
  if (after_mm) after_mm = as_shown(*after_mm, card.units);
  if (after_mm && below(before_mm, *after_mm, card.units)) {
    return refuse("the clearance cannot grow from {} to {} {} mounting; are the readings swapped?",
                  length_text(before_mm, card.units), length_text(*after_mm, card.units),
                  card.units == Units::us ? "during" : "in");
  }

  // A bearing outside its class may be the wrong one, so nothing is said that would have it tightened or locked.
  auto start = judge_start(card, before_mm);
  if (!start.right || (!card.clearance_reduction_mm && !after_mm)) return start;
  const auto end = card.clearance_reduction_mm ? judge_drive_up(card, before_mm, after_mm)
                                               : judge_without_reduction(card, before_mm, *after_mm);
  return ClearanceVerdict{end.right, start.words + " " + end.words};
}

}  // namespace zerk
