#include "daemon/plant/record_reading.hpp"

#include "daemon/plant/late_readings.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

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
  if (reading.time < plant.rolled_up_until()) {
    for (const SubjectId id : outlet.subjects) oldest = std::max(oldest, plant.tracked(id).rolled_up_until);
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

void add_sample(Plant& plant, const Outlet& outlet, const Sample& sample, Time today) {
  Series& series = *outlet.series;
  const Span moment{sample.time(), sample.time() + Duration(1)};
  const bool out_of_order = sample.time() <= series.newest().time();
  if (plant.keeper() == Keeper::daemon && (out_of_order || sample.time() < today)) {
    plant.readings().add_waiting(series, sample);
    for (const SubjectId id : outlet.subjects) plant.agenda().mark_read(id);
    return;
  }
  plant.readings().add(series, sample);
  const Span reach = reach_of(plant, series, outlet.signal, moment);
  for (const SubjectId id : outlet.subjects) {
    plant.reading_altered(id, reach);
    if (could_hide_an_alarm(series, sample.time())) plant.reading_late(id, moment);
  }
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
  const Sample sample(reading.time, reading.value, reading.hold);
  // Many gateways send a tag's last value again and again, under its old time.
  if (sample != outlet.series->newest()) add_sample(plant, outlet, sample, start_of_day(allowed.to - clock_tolerance));
  return std::nullopt;
}

}  // namespace zerk
