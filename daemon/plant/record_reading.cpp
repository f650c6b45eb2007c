#include "daemon/plant/record_reading.hpp"

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// Less than this cannot hide an alarm, which takes longer to trip.
constexpr Duration noticeably_late = std::chrono::minutes(10);

std::string what_is_read(const Reading& reading) {
  if (reading.origin == Origin::tag) return "tag " + quote(reading.name);
  const std::string point = reading.origin == Origin::point ? " " + quote(reading.point) : "";
  return fmt::format("{} of {}{}", name_of(reading.signal), quote(reading.name), point);
}

NotRecorded unknown_name(Plant& plant, const Reading& reading) {
  if (reading.origin == Origin::tag) return {};
  if (reading.origin == Origin::store) {
    return {Rejection::unknown_store, fmt::format("no lot is kept in the store {}", quote(reading.name))};
  }
  Reading of_asset = reading;
  of_asset.origin = Origin::asset;
  if (plant.outlets().of(of_asset, plant.db(), plant.readings()).subjects.empty()) {
    return {Rejection::unknown_asset, fmt::format("the register has no asset {}", quote(reading.name))};
  }
  return {Rejection::unknown_point,
          fmt::format("the asset {} has no point {}", quote(reading.name), quote(reading.point))};
}

std::optional<NotRecorded> check_reading(Plant& plant, const Reading& reading, const Outlet& outlet, Span allowed) {
  if (reading.time > allowed.to) {
    return NotRecorded{Rejection::future, fmt::format("{} is dated {}, more than five minutes ahead",
                                                      what_is_read(reading), rfc3339(reading.time))};
  }
  Time oldest = allowed.from;
  if (reading.time < plant.folded_until()) {
    for (const SubjectId id : outlet.subjects) oldest = std::max(oldest, plant.tracked(id).folded_until);
  }
  if (reading.time < oldest) {
    return NotRecorded{Rejection::too_old, fmt::format("{} is dated {}, but the history kept begins at {}",
                                                       what_is_read(reading), rfc3339(reading.time), rfc3339(oldest))};
  }
  const auto [lowest, highest] = outlet.signal ? possible_range(*outlet.signal) : SignalRange{-1e300, 1e300};
  if (reading.value && !(*reading.value >= lowest && *reading.value <= highest)) {
    return NotRecorded{Rejection::impossible_value, fmt::format("{} is {}, outside {} to {}", what_is_read(reading),
                                                                *reading.value, lowest, highest)};
  }
  return std::nullopt;
}

/// A meter speaks of the time between its readings; any other sample, of the time for which it or the one before held.
Span altered_by(Plant& plant, const Outlet& outlet, Time time) {
  Span altered{time, time + outlet.series->longest_hold()};
  if (outlet.signal != Signal::hours) return altered;
  for (const Sample& near : plant.readings().read(*outlet.series, {time - Duration(1), time + Duration(1)})) {
    altered = {std::min(altered.from, near.time()), std::max(altered.to, near.time())};
  }
  return altered;
}

}  // namespace

std::optional<NotRecorded> record_reading(Plant& plant, const Reading& reading, Span allowed) {
  Outlet& outlet = plant.outlets().of(reading, plant.db(), plant.readings());
  if (outlet.subjects.empty()) return unknown_name(plant, reading);
  if (auto refusal = check_reading(plant, reading, outlet, allowed)) return refusal;
  // A meter has no hold to end: its next good reading covers the gap.
  if (!reading.value && outlet.signal == Signal::hours) return std::nullopt;

  if (outlet.series == nullptr) {
    outlet.series = &plant.readings().create(key_of(reading));
    for (const SubjectId id : outlet.subjects) plant.changed(id);
  }
  plant.readings().add(*outlet.series, Sample(reading.time, reading.value, reading.hold));
  const Span altered = altered_by(plant, outlet, reading.time);
  for (const SubjectId id : outlet.subjects) plant.reading_altered(id, altered);
  if (reading.time < outlet.series->newest()->time() - noticeably_late) {
    for (const SubjectId id : outlet.subjects) plant.reading_late(id, reading.time);
  }
  return std::nullopt;
}

}  // namespace zerk
