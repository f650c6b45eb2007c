#include "daemon/jobs/clock_job.hpp"

#include <spdlog/spdlog.h>

#include "daemon/state/clock_jumps.hpp"
#include "scheduler/core/text.hpp"
#include "storage/history/series.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/redating.hpp"
#include "storage/records/services.hpp"
#include "storage/records/warnings.hpp"

namespace zerk {
namespace {

/// A shorter absence is only logged, since it is most likely a real one.
constexpr Duration longest_usual_absence = 30 * one_day;
constexpr std::string_view how_to_mend =
    "If that is wrong, put the clock right within 7 days, and no reading will be lost";

void tell_of_clock(WriteTx& tx, Span step, std::string_view outcome) {
  const Zone& zone = tx.rules().zone;
  const std::string text =
      fmt::format("the clock jumped from {} to {}. {}", zone.date_time(step.from), zone.date_time(step.to), outcome);
  spdlog::warn("{}", text);
  store_warning(tx.db(), {"clock", "", text, step.to});
}

void tell_of_absence(WriteTx& tx, Span step) {
  const Zone& zone = tx.rules().zone;
  const std::string text = fmt::format("zerk last ran at {}, and started again at {}. {}", zone.date_time(step.from),
                                       zone.date_time(step.to), how_to_mend);
  spdlog::warn("{}", text);
  if (step.to - step.from > longest_usual_absence) store_warning(tx.db(), {"clock", "", text, step.to});
}

void note_jump_ahead(Database& db, Span jump) {
  // The jump before this one was most likely right if it was short, or if the clock ran for days after it.
  const auto earlier = last_clock_jump(db);
  const bool goes_on =
      earlier && earlier->to - earlier->from > longest_usual_absence && jump.from < earlier->to + smallest_clock_jump;
  set_clock_jump(db, Span{goes_on ? earlier->from : jump.from, jump.to});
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

/// Only if it goes back about as far as the jump went ahead, and to a time that the jump passed over. Any other step
/// back may itself be the mistake, and true readings must not be moved.
bool undoes(Span jump, Time furthest, Time now) {
  const Duration length = jump.to - jump.from, by = furthest - now;
  return now < jump.to && by >= length - length / 10 && by <= length + one_day;
}

void move_everything_back(WriteTx& tx, Span jump, Time furthest, Time now) {
  const Redating redating{{jump.from - one_day, std::max(now, jump.from) + clock_tolerance}, furthest - now};
  tx.readings().move_back(tx.db(), redating.into, redating.by);
  redate_records(tx.db(), redating, jump.from);
  for (const SubjectId id : all_subjects(tx.db())) {
    move_watch_back(tx.db(), id, redating);
    tx.changed(id, Change::correction);
  }
  const bool still_ahead = now - jump.from > smallest_clock_jump;
  set_clock_jump(tx.db(), still_ahead ? std::optional(Span{jump.from, now}) : std::nullopt);
}

/// A step counts from the furthest time that zerk has seen, so a clock that was behind and catches up makes no jump.
/// Returns the furthest time that still counts.
Time follow_step(WriteTx& tx, Span step, Time furthest, bool while_running) {
  const Time now = step.to;
  const auto jump = last_clock_jump(tx.db());
  if (now - furthest > smallest_clock_jump) {
    note_jump_ahead(tx.db(), {furthest, now});
    while_running ? tell_of_clock(tx, step, how_to_mend) : tell_of_absence(tx, step);
  } else if (furthest - now <= smallest_clock_jump) {
    tell_of_clock(tx, step, "It had been behind, and has now caught up");
  } else if (jump && undoes(*jump, furthest, now)) {
    move_everything_back(tx, *jump, furthest, now);
    tell_of_clock(tx, step,
                  "It had jumped ahead before, so the readings and work that were dated meanwhile are moved back");
    return now;
  } else {
    tell_of_clock(tx, step,
                  "If that is wrong, put the clock right: until then, readings with a later time are rejected");
  }
  return furthest;
}

void warn_of_future_work(WriteTx& tx, Time now) {
  const auto count = count_services_after(tx.db(), now + smallest_clock_jump);
  if (count == 0) return;
  const auto text = fmt::format(
      "the clock is earlier than the date of {} of work. Put the clock right, or undo that work and record it again",
      counted(count, "record"));
  store_warning(tx.db(), {"future_work", "", text, now, 2 * clock_tolerance});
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
  Time furthest = std::max(meta_time(tx.db(), "clock_furthest"), step.from);
  if (std::chrono::abs(step.to - step.from) > smallest_clock_jump)
    furthest = follow_step(tx, step, furthest, last_turn_.has_value());
  set_meta(tx.db(), "clock_furthest", unix_ms(std::max(furthest, turn.now)));
  warn_of_future_work(tx, turn.now);
  warn_if_shut_out(tx, turn.now);
  return false;
}

}  // namespace zerk
