#include "daemon/planning/shutdowns.hpp"

#include "daemon/review/announce.hpp"
#include "daemon/review/released_work.hpp"
#include "daemon/work/order_actions.hpp"
#include "storage/lists/reports.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/shutdowns.hpp"

namespace zerk {
namespace {

/// It must not overlap another stop of its area.
Result<void> check_dates(const Shutdown& stop, const PlanningFacts& facts) {
  const Zone& zone = facts.zone;
  const std::string from = zone.date_time(stop.span.from), to = zone.date_time(stop.span.to);
  if (stop.span.empty()) return refuse("the stop must end after it begins, but is from {} to {}", from, to);
  if (stop.span.to <= facts.now) return refuse("the stop ends at {}, which has passed", to);
  if (stop.span.hours() > hours_per_year) return refuse("the stop lasts over a year: lay the machines up instead");
  for (const Shutdown& other : facts.shutdowns) {
    if (other.id == stop.id || other.area != stop.area || other.span.overlap(stop.span).empty()) continue;
    return refuse(Error::Kind::conflict, "stop {}, from {} to {}, overlaps it: move or remove that one first", other.id,
                  zone.date_time(other.span.from), zone.date_time(other.span.to));
  }
  return {};
}

Days days_of(Span span, const Zone& zone) { return {zone.day_of(span.from), zone.day_of(span.to - Duration(1))}; }

/// The day to which its order was deferred, or else released.
std::optional<Day> day_given(const PlannedJob& job, const PlanningFacts& facts) {
  if (!job.order) return std::nullopt;
  return job.not_before > facts.now ? facts.zone.day_of(job.not_before) : job.order->planned;
}

bool has_a_day_in(const PlannedJob& job, const Shutdown& stop, const PlanningFacts& facts) {
  const auto day = day_given(job, facts);
  return day && stop.covers(job.area) && days_of(stop.span, facts.zone).holds(*day);
}

/// The work that has a day in this stop, and would have none without it.
std::vector<PlannedJob> work_waiting_for(const Database& db, const Shutdown& stop, const PlanningFacts& facts) {
  auto jobs = work_for_shutdowns(db, facts);
  std::erase_if(jobs, [&](const PlannedJob& job) {
    return std::ranges::any_of(
        facts.shutdowns, [&](const Shutdown& each) { return has_a_day_in(job, each, facts) != (each.id == stop.id); });
  });
  return jobs;
}

}  // namespace

Result<Shutdown> add_shutdown(WriteTx& tx, Shutdown stop, const Act& act) {
  if (const auto fit = check_texts({stop.note, act.by}); !fit) return pass_on(fit);
  if (!stop.area.empty()) {
    const auto area = name_in_use("area", stop.area, names_in_use(tx.db()).areas);
    if (!area) return pass_on(area);
    stop.area = *area;
  }
  const PlanningFacts facts = planning_facts(tx.db(), tx.rules(), act.now);
  for (const Shutdown& earlier : facts.shutdowns) {
    if (earlier.area == stop.area && earlier.span == stop.span) return earlier;
  }
  if (const auto fit = check_dates(stop, facts); !fit) return pass_on(fit);
  stop.by = act.by;
  store_shutdown(tx.db(), stop);
  return stop;
}

Result<void> move_shutdown(WriteTx& tx, std::int64_t id, Span span, const Act& act) {
  if (auto fit = check_texts({act.by}); !fit) return fit;
  const PlanningFacts facts = planning_facts(tx.db(), tx.rules(), act.now);
  const auto stop = find_shutdown(facts, id);
  if (!stop) return pass_on(stop);
  if (auto fit = check_dates({id, span, (*stop)->area}, facts); !fit) return fit;
  const Days days = days_of(span, facts.zone);
  const auto jobs = work_waiting_for(tx.db(), **stop, facts);
  // No order is planned or deferred by over a year.
  if (const auto week = chosen_week(days.last, facts); !week && !jobs.empty()) return pass_on(week);
  set_shutdown_span(tx.db(), id, span);
  const auto shift = days.first - facts.zone.day_of((*stop)->span.from);
  Released counts;
  for (const PlannedJob& job : jobs) {
    const Day was = day_given(job, facts).value(), moved = std::clamp(was + shift, days.first, days.last);
    if (moved == was) continue;
    const Day day = std::max(moved, facts.today);
    if (job.not_before > act.now) {
      const Time until = std::max(facts.zone.start_of(day), act.now + std::chrono::seconds(1));
      defer_order(tx, job.order->id, until, "Its shutdown has moved.", act).value();
    } else {
      release_visit(tx, {&job, was, WhyThatDay::released, job.due}, {day}, act, counts);
    }
  }
  return {};
}

Result<void> remove_shutdown(WriteTx& tx, std::int64_t id, const Act& act) {
  if (auto fit = check_texts({act.by}); !fit) return fit;
  const PlanningFacts facts = planning_facts(tx.db(), tx.rules(), act.now);
  const auto stop = find_shutdown(facts, id);
  if (!stop) return pass_on(stop);
  delete_shutdown(tx.db(), id);
  for (const PlannedJob& job : work_waiting_for(tx.db(), **stop, facts)) {
    Order order = load_order(tx.db(), job.order->id).value();
    if (!order.is_open() || !order.planned || order.cause == Cause::one_off) continue;
    take_off_day(tx, order);
    order.released_until.reset();
    announce(tx, order, "planned", act.by, "for no day: its stop was called off", act.now);
    review_after_act(tx, order.subject, Change::correction, act.now);
  }
  return {};
}

Result<const Shutdown*> find_shutdown(const PlanningFacts& facts, std::int64_t id) {
  const auto found = std::ranges::find(facts.shutdowns, id, &Shutdown::id);
  if (found == facts.shutdowns.end())
    return refuse(Error::Kind::not_found, "there is no planned stop {}, or it has ended", id);
  return &*found;
}

std::vector<StopJob> work_of(const Shutdown& stop, std::span<const PlannedJob> jobs, const PlanningFacts& facts) {
  std::vector<StopJob> work;
  for (const PlannedJob& job : jobs) {
    auto at = stop_for(job, facts.shutdowns, facts.now);
    if (!at || at->stop->id != stop.id) continue;
    at->collects = at->collects || has_a_day_in(job, stop, facts);
    const auto day = facts.released_day(job);
    const bool has_its_day = day && facts.zone.start_of(*day) < stop.span.to;
    work.push_back({&job, *at, at->collects && job.not_before <= facts.now && !has_its_day});
  }
  std::ranges::sort(work, {}, [](const StopJob& each) { return std::pair(each.job->due, each.job->subject); });
  return work;
}

StopSums sum_stop(std::span<const StopJob> work) {
  StopSums sums;
  for (const auto& [job, at, to_release] : work) {
    sums.will_not_last += at.outlook == StopOutlook::will_not_last ? 1 : 0;
    if (!at.collects) continue;
    sums.labour += {1, job->minutes};
    sums.unreleased += to_release ? 1 : 0;
  }
  return sums;
}

}  // namespace zerk
