#include "daemon/jobs/review_job.hpp"

#include <spdlog/spdlog.h>

#include "daemon/review/review.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/pending.hpp"
#include "storage/records/schedule.hpp"

namespace zerk {
namespace {

constexpr double reviews_per_second = 500;
constexpr Duration between_sweeps{200};
constexpr Duration longest_pause_between_rounds{150};
/// With a backlog, intake comes first, but orders must not wait for ever.
constexpr Duration longest_without_reviews{300};
/// Late readings come in bursts, and each review sums their days again. So it waits for a pause, or for this long.
constexpr Duration pause_in_late_readings{300};
constexpr Duration longest_wait_for_late_readings{5000};
constexpr std::size_t most_summed_afresh = 200;
/// So that reviews go on even when looking at new readings has used up the slice.
constexpr int fewest_reviews_in_a_turn = 20;

}  // namespace

bool ReviewJob::run(WriteTx& tx, Turn& turn, const Deadline& deadline) {
  waiting_ = true;
  if (turn.catching_up || (turn.behind && since_run_.elapsed() < longest_without_reviews)) return false;
  plan(tx, turn.now);
  look_at_readings(tx, turn.now, deadline);
  bool more = true;
  for (int done = 0; more && (done < fewest_reviews_in_a_turn || !deadline.passed()); ++done)
    more = review_next(tx, turn.now);
  current_.reset();
  since_run_.restart();
  turn.looking_at_readings = round_left_ > 0;
  more = more || round_left_ > 0;
  waiting_ = more || !tx.agenda().with_readings.empty() || !tx.agenda().with_late_readings.empty();
  return more;
}

void ReviewJob::plan(WriteTx& tx, Time now) {
  Agenda& agenda = tx.agenda();
  if (!std::exchange(agenda.filled, true)) {
    for (const SubjectId id : subjects_by_urgency(tx.db())) agenda.due.add(id);
    // Those without a row: they may have one under new settings.
    for (const SubjectId id : all_subjects(tx.db())) agenda.due.add(id);
  }
  if (const Duration passed = std::chrono::abs(now - swept_); passed >= between_sweeps) {
    allowance_ = std::min(reviews_per_second, allowance_ + in_hours(passed) * 3600 * reviews_per_second);
    agenda.sweep(now, 2 * longest_between_reviews(agenda));
    swept_ = now;
  }
  release_late(agenda);
}

void ReviewJob::release_late(Agenda& agenda) {
  if (std::exchange(late_batches_, agenda.late_batches) != agenda.late_batches) since_late_batch_.restart();
  const bool still_coming = since_late_batch_.elapsed() < pause_in_late_readings;
  if (!agenda.with_late_readings.empty() && still_coming &&
      since_late_reviews_.elapsed() < longest_wait_for_late_readings)
    return;
  while (const auto id = agenda.with_late_readings.take()) agenda.due.add(*id);
  since_late_reviews_.restart();
}

void ReviewJob::look_at_readings(WriteTx& tx, Time now, const Deadline& deadline) {
  Agenda& agenda = tx.agenda();
  // A pause in proportion keeps the rounds to a small share of one core.
  const auto pause = std::min<Tick::duration>(12 * round_cost_, longest_pause_between_rounds);
  if (round_left_ == 0 && !agenda.with_readings.empty() && since_round_.elapsed() >= pause) {
    round_left_ = agenda.with_readings.size();
    round_cost_ = {};
  }
  if (round_left_ == 0) return;
  round_.restart();
  do {
    current_ = agenda.with_readings.take();
    if (!current_ || failed_.contains(*current_)) continue;
    // Summing many points afresh, as after midnight, must not hold up the others.
    if (round_left_ > most_summed_afresh && !is_warm(tx, *current_, now)) {
      agenda.due.add(*current_);
    } else if (needs_review_now(tx, *current_, now) || allowance_ >= 1) {
      allowance_ = std::max(0.0, allowance_ - 1);
      review(tx, *current_, now);
    } else {
      agenda.review_by(*current_, now + from_hours(static_cast<double>(agenda.size()) / reviews_per_second / 3600));
    }
  } while (--round_left_ > 0 && !deadline.passed());
  round_cost_ += round_.elapsed();
  since_round_.restart();
}

/// The stored queue and the agenda take turns, so that neither starves. False where both are empty.
bool ReviewJob::review_next(WriteTx& tx, Time now) {
  stored_first_ = !stored_first_;
  current_ = stored_first_ ? std::nullopt : tx.agenda().due.take();
  if (!current_) {
    current_ = next_queued_review(tx.db());
    while (current_ && failed_.contains(*current_)) current_ = next_queued_review(tx.db(), *current_);
  }
  if (!current_) current_ = tx.agenda().due.take();
  if (current_ && !failed_.contains(*current_)) review(tx, *current_, now);
  return current_.has_value();
}

bool ReviewJob::set_aside(std::string_view cause) {
  if (!current_) return false;
  spdlog::critical("the point or lot with the id {} is left out until zerk restarts, after a fault in zerk: {}",
                   *current_, cause);
  failed_.insert(*std::exchange(current_, std::nullopt));
  return true;
}

}  // namespace zerk
