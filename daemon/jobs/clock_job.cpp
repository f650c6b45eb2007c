#include "daemon/jobs/clock_job.hpp"

#include <spdlog/spdlog.h>

#include "daemon/state/clock_jumps.hpp"
#include "storage/history/series.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/redating.hpp"
#include "storage/records/warnings.hpp"

namespace zerk {
namespace {

void tell_of_clock(WriteTx& tx, Span step, std::string_view outcome) {
  const Zone& zone = tx.rules().zone;
  const std::string text =
      fmt::format("the clock jumped from {} to {}. {}", zone.date_time(step.from), zone.date_time(step.to), outcome);
  spdlog::warn("{}", text);
  store_warning(tx.db(), {"clock", "", text, step.to});
}

void note_jump_ahead(WriteTx& tx, Span step, bool while_running) {
  // A clock that ran for days after the jump before this one was most likely right.
  const auto earlier = last_clock_jump(tx.db());
  const bool goes_on = earlier && step.from >= earlier->from && step.from < earlier->to + smallest_clock_jump;
  set_clock_jump(tx.db(), Span{goes_on ? earlier->from : step.from, step.to});
  if (while_running)
    tell_of_clock(tx, step, "If that is wrong, put it right within 7 days, and no reading will be lost");
}

void move_watch_back(Database& db, SubjectId id, const Redating& redating) {
  Watch watch = load_watch(db, id);
  const auto before = watch.signals;
  for (Watched& signal : watch.signals) {
    signal.until = redating(signal.until);
    signal.read_at = redating(signal.read_at);
  }
  for (Latch& latch : watch.latches) latch.alarm.since = redating(latch.alarm.since);
  if (watch.signals != before) save_watch(db, id, watch);
}

void move_everything_back(WriteTx& tx, const Redating& redating, Time jumped_from) {
  tx.readings().move_back(tx.db(), redating.after, redating.by);
  redate_records(tx.db(), redating, jumped_from);
  for (const SubjectId id : all_subjects(tx.db())) {
    move_watch_back(tx.db(), id, redating);
    tx.changed(id, Change::correction);
  }
}

void note_jump_back(WriteTx& tx, Span step) {
  const auto ahead = last_clock_jump(tx.db());
  const Duration by = step.from - step.to;
  // Any other jump back may itself be the mistake, and true readings must not be moved.
  if (!ahead || by > ahead->to - ahead->from + smallest_clock_jump / 2 ||
      step.to < ahead->from - smallest_clock_jump / 2) {
    return tell_of_clock(tx, step,
                         "If that is wrong, put it right: until then, readings with a later time are rejected");
  }
  move_everything_back(tx, {step.to + clock_tolerance, by}, ahead->from);
  const bool still_ahead = step.to - ahead->from > smallest_clock_jump;
  set_clock_jump(tx.db(), still_ahead ? std::optional(Span{ahead->from, step.to}) : std::nullopt);
  tell_of_clock(tx, step,
                "It had jumped ahead before, so the readings and work that were dated meanwhile are moved back");
}

/// The clock is behind now, or was ahead at a time that zerk knows nothing of.
void warn_if_shut_out(WriteTx& tx, Time now) {
  const Time rolled_up = meta_time(tx.db(), "rolled_up_until");
  if (rolled_up <= now) return;
  const auto text = fmt::format(
      "the history is closed up to {}, which is later than the clock, so some points take no readings. Put the clock "
      "right, or restore a backup from before it was wrong",
      tx.rules().zone.date_time(rolled_up));
  store_warning(tx.db(), {"shut_out", "", text, now, 2 * clock_tolerance});
}

}  // namespace

bool ClockJob::run(WriteTx& tx, Turn& turn, const Deadline& /*deadline*/) {
  this_turn_ = turn.now;
  const Time stored = meta_time(tx.db(), "clock_seen");
  if (std::chrono::abs(turn.now - stored) < clock_tolerance) return false;
  set_meta(tx.db(), "clock_seen", unix_ms(turn.now));
  const Span step{stored == earliest ? turn.now : last_turn_.value_or(stored), turn.now};
  if (step.to - step.from > smallest_clock_jump) note_jump_ahead(tx, step, last_turn_.has_value());
  if (step.from - step.to > smallest_clock_jump) note_jump_back(tx, step);
  warn_if_shut_out(tx, turn.now);
  return false;
}

}  // namespace zerk
