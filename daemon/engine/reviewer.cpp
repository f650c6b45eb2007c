#include "daemon/engine/reviewer.hpp"

#include <spdlog/spdlog.h>

#include "daemon/work/review.hpp"

namespace zerk {
namespace {

constexpr double reviews_per_second = 500;
constexpr Duration between_sweeps{200};
constexpr Duration longest_pause_between_rounds{400};

}  // namespace

void Reviewer::glance_at(Plant& plant, SubjectId id, Time now) {
  Agenda& agenda = plant.agenda();
  if (!plant.warm(id, now)) return agenda.review_soon(id);
  if (glance(plant, id, now) || allowance_ >= 1) {
    allowance_ = std::max(0.0, allowance_ - 1);
    review(plant, id, now);
  } else {
    agenda.review_by(id, now + from_hours(static_cast<double>(agenda.size()) / reviews_per_second / 3600));
  }
}

bool Reviewer::work(Plant& plant, Time now, Duration slice) {
  Agenda& agenda = plant.agenda();
  if (const Duration passed = std::chrono::abs(now - swept_); passed >= between_sweeps) {
    allowance_ = std::min(reviews_per_second, allowance_ + in_hours(passed) * 3600 * reviews_per_second);
    agenda.sweep(now, 2 * longest_between_reviews(plant));
    swept_ = now;
  }
  const auto pause = std::min<std::chrono::steady_clock::duration>(12 * round_cost_, longest_pause_between_rounds);
  if (round_left_ == 0 && agenda.read_waiting() > 0 && since_round_.elapsed() >= pause) {
    round_left_ = agenda.read_waiting();
    round_cost_ = {};
  }

  Stopwatch watch;
  if (round_left_ > 0) {
    for (; round_left_ > 0 && watch.elapsed() < slice; --round_left_) {
      current_ = agenda.next_read();
      if (current_ && !failed_.contains(*current_)) glance_at(plant, *current_, now);
    }
    round_cost_ += watch.elapsed();
    since_round_.restart();
  }
  const auto rest = std::max<std::chrono::steady_clock::duration>(slice - watch.elapsed(), slice / 4);
  for (watch.restart(); watch.elapsed() < rest && (current_ = agenda.next_for_review());) {
    if (!failed_.contains(*current_)) review(plant, *current_, now);
  }
  current_.reset();
  return round_left_ > 0 || agenda.reviews_waiting() > 0;
}

bool Reviewer::blame(std::string_view cause) {
  if (!current_) return false;
  spdlog::critical("the point or lot with the id {} is left out until zerk restarts, after a fault in zerk: {}",
                   *current_, cause);
  failed_.insert(*std::exchange(current_, std::nullopt));
  return true;
}

}  // namespace zerk
