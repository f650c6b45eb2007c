#include "storage/records/alarms.hpp"

#include "storage/db/bytes.hpp"
#include "storage/db/sql.hpp"

namespace zerk {
namespace {

constexpr int watch_version = 2;
/// Version 1 watched neither speed nor load, and no alarm could grow worse.
constexpr std::size_t signals_in_version_1 = 3;

}  // namespace

std::vector<StandingAlarm> alarms_of(const Database& db, std::string_view owner) {
  std::vector<StandingAlarm> alarms;
  Query query(db, "SELECT kind, signal, since, detail FROM alarms WHERE owner = ?", owner);
  for (StandingAlarm each; query.next(each.kind, each.signal, each.since, each.detail);) alarms.push_back(each);
  return alarms;
}

void save_alarm(Database& db, std::string_view owner, SubjectId subject, const StandingAlarm& alarm) {
  run_sql(db, "REPLACE INTO alarms VALUES (?, ?, ?, ?, ?, ?, ?)", owner, alarm.kind, alarm.signal, subject,
          is_sensor_fault(alarm.kind), alarm.since, alarm.detail);
}

void remove_alarm(Database& db, std::string_view owner, const StandingAlarm& alarm) {
  run_sql(db, "DELETE FROM alarms WHERE owner = ? AND kind = ? AND signal = ?", owner, alarm.kind, alarm.signal);
}

void remove_alarms_of_subject(Database& db, std::string_view owner, SubjectId subject) {
  run_sql(db, "DELETE FROM alarms WHERE owner = ? AND subject = ?", owner, subject);
}

Watch load_watch(const Database& db, SubjectId subject) {
  Watch watch;
  Query stored(db, "SELECT version, state FROM watches WHERE subject = ?", subject);
  if (!stored.next()) return watch;
  const bool is_version_1 = stored.at<int>(0) == 1;
  if (!is_version_1) check_blob_version(stored.at<int>(0), watch_version);
  ByteReader in(stored.at<std::string_view>(1));
  const auto time = [&] { return from_unix_ms(in.take_signed()); };
  for (std::size_t i = 0; i < watch.signals.size(); ++i) {
    watch.signals[i] = is_version_1 && i >= signals_in_version_1 ? Watched{watch.signals.front().until}
                                                                 : Watched{time(), time(), in.take_double()};
  }
  if (in.take_unsigned() != 0) watch.settled_c = in.take_double();
  for (double* each : {&watch.steady_h, &watch.steady_rpm, &watch.steady_kn}) *each = in.take_double();
  while (!in.done()) {
    const auto kind = from_name<AlarmKind>(in.take_text());
    const auto signal = from_name<Signal>(in.take_text());
    if (!kind || !signal) throw StorageError(StorageError::Kind::damaged, "a stored alarm cannot be read");
    watch.latches.push_back({{*kind, *signal, time(), in.take_double(), in.take_double()},
                             in.take_unsigned() != 0,
                             in.take_double(),
                             static_cast<int>(in.take_signed())});
    Latch& latch = watch.latches.back();
    latch.level = is_version_1 ? latch.alarm.value : in.take_double();
    if (is_version_1) continue;
    latch.change_h = in.take_double();
    latch.change_readings = static_cast<int>(in.take_signed());
    latch.change_value = in.take_double();
  }
  return watch;
}

void save_watch(Database& db, SubjectId subject, const Watch& watch) {
  std::string out;
  for (const Watched& each : watch.signals) {
    put_signed(out, unix_ms(each.until));
    put_signed(out, unix_ms(each.read_at));
    put_double(out, each.value);
  }
  put_unsigned(out, watch.settled_c ? 1 : 0);
  if (watch.settled_c) put_double(out, *watch.settled_c);
  for (const double each : {watch.steady_h, watch.steady_rpm, watch.steady_kn}) put_double(out, each);
  for (const auto& [alarm, on, pending_h, pending_readings, level, change_h, change_readings, change_value] :
       watch.latches) {
    put_text(out, name_of(alarm.kind));
    put_text(out, name_of(alarm.signal));
    put_signed(out, unix_ms(alarm.since));
    put_double(out, alarm.value);
    put_double(out, alarm.limit);
    put_unsigned(out, on ? 1 : 0);
    put_double(out, pending_h);
    put_signed(out, pending_readings);
    put_double(out, level);
    put_double(out, change_h);
    put_signed(out, change_readings);
    put_double(out, change_value);
  }
  run_sql(db, "REPLACE INTO watches VALUES (?, ?, ?)", subject, Blob{out}, watch_version);
}

}  // namespace zerk
