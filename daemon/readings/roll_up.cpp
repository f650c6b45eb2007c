#include "daemon/readings/roll_up.hpp"

#include <algorithm>

#include "daemon/state/point_history.hpp"
#include "scheduler/life/hour_meter.hpp"
#include "storage/history/summaries.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/services.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

constexpr Duration put_off_for = 7 * one_day;
/// Some meters are read once a year.
constexpr Duration longest_wait_for_meter = 400 * one_day;

/// An hour meter's next reading tells how long the machine ran since the last good one, so the days from there on must
/// stay open. `latest` where nothing waits for a meter.
Time awaits_meter_from(const ReadTx& tx, const TrackedPoint& point, Time cut) {
  Time from = latest;
  for (const Input& input : point.inputs) {
    const Time newest = input.series->newest().time();
    if (!input.is_present() || newest < cut - longest_wait_for_meter) continue;
    // These outweigh a meter.
    if ((input.signal == Signal::speed || input.signal == Signal::running) && newest >= cut) return latest;
    if (input.signal != Signal::hours) continue;
    const Samples near = read_meter(tx, *input.series, {newest, newest}, point.voided);
    if (near.empty()) continue;
    std::size_t good = near.size() - 1;
    while (good > 0 && !meter_is_regular(std::span(near).subspan(good - 1, 2))) --good;
    from = std::min(from, std::max(near[good].time(), cut - longest_wait_for_meter));
  }
  return from;
}

/// The moments from or to which some life is counted, or may be counted again after work is taken back.
std::vector<Time> marks_of(const ReadTx& tx, TrackedPoint& point, Time now) {
  std::vector<Time> marks;
  const auto mark = [&](std::optional<Time> time) {
    if (time) marks.push_back(*time);
  };
  const PointHistory history(tx, point);
  for (TrackedTask& task : point.tasks) {
    for (auto& [limit, tracker] : task.clock.lives) {
      mark(tracker.life().start);
      mark(tracker.progress_at(std::max(now, tracker.life().start), point.machine, history, tx.rules().life)
               .reached_one);
    }
  }
  const auto subject = tx.points().subject(point.id);
  mark(subject->row.installed);
  for (const Task& task : subject->tasks) mark(task.row.last_service);
  for (const Service& service : services_of(tx.db(), point.id)) mark(service.at);
  return marks;
}

}  // namespace

void roll_up_until(WriteTx& tx, SubjectId id, Time until, Time now) {
  TrackedPoint& point = tx.points().point(id);
  if (until <= point.rolled_up_until) return;
  for (const Summary& summary : rolled_up(point.machine, PointHistory(tx, point), until, marks_of(tx, point, now)))
    save_summary(tx.db(), id, summary);
  set_rolled_up_until(tx.db(), id, until);
  if (until > meta_time(tx.db(), "rolled_up_until")) set_meta(tx.db(), "rolled_up_until", unix_ms(until));
  tx.forget(id);
}

void roll_up(WriteTx& tx, SubjectId id, Time cut, Time now) {
  const TrackedPoint& point = tx.points().point(id);
  // Never past the newest reading: a clock that has leapt ahead must not shut out the readings still to come.
  Time newest = earliest;
  for (const Input& input : point.inputs) newest = std::max(newest, input.series->newest().time());
  const Time until = std::min(cut, start_of_day(std::min(newest, awaits_meter_from(tx, point, cut))));
  if (PointHistory(tx, point).extent().from < until) roll_up_until(tx, id, until, now);
}

void drop_rolled_up(WriteTx& tx, const SeriesKey& key, Series& series, Time cut) {
  if (series.extent().from >= cut) return;
  const ReadingRoute route = look_up_route(tx.db(), key);
  for (const SubjectId id : route.subjects) {
    const TrackedPoint& point = tx.points().point(id);
    const bool counts_them = std::ranges::any_of(point.inputs, [&](const Input& input) {
      return input.series == &series && input.counts.to > point.rolled_up_until;
    });
    if (counts_them || point.faulty) cut = std::min(cut, point.rolled_up_until);
  }
  // Whether a reading is believed depends on those before it.
  if (route.signal == Signal::hours) {
    const Samples near = read_meter(tx, series, {cut, cut}, {});
    if (const std::size_t before = count_before(near, cut); before > 0)
      cut = near[before - std::min(before, meter_context)].time();
  } else if (route.signal && can_stick(*route.signal)) {
    cut -= tx.rules().condition.stuck_after;
  }
  tx.readings().drop_before(tx.db(), series, cut);
}

void put_off_roll_up(Database& db, Time now) { set_meta(db, "roll_up_from", unix_ms(now + put_off_for)); }

bool roll_up_is_put_off(const Database& db, Time now) {
  const Time from = meta_time(db, "roll_up_from");
  // One that lies further ahead was set by a wrong clock.
  return now < from && from - now <= put_off_for + one_day;
}

}  // namespace zerk
