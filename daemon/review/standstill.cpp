#include "daemon/review/standstill.hpp"

#include "daemon/review/needs.hpp"
#include "daemon/state/point_history.hpp"
#include "scheduler/condition/spot_checks.hpp"
#include "storage/records/needs.hpp"

namespace zerk {
namespace {

/// It takes a sum over weeks of readings, which is too much for every review.
constexpr Duration between_standstill_checks = std::chrono::hours(1);

bool stood_since(const ReadTx& tx, const TrackedPoint& point, Time since, Time now) {
  const auto subject = tx.points().subject(point.id);
  // A chain or a slide has no rolling bearing to dent.
  const Task* job = subject->own_job();
  const bool rolls =
      job != nullptr && (job->assessment.bearing || subject->row.speed_rpm || is_oil_work(job->key.kind));
  return rolls && subject->stored.row.added <= since &&
         has_stood(point.machine, PointHistory(tx, point), {since, now}, tx.rules().life);
}

}  // namespace

void settle_standstill(WriteTx& tx, TrackedPoint& point, Time now) {
  if (point.kind != SubjectKind::point || point.status == Status::retired || now < point.standstill_check) return;
  const auto after = tx.rules().orders.turn_shaft_after;
  point.standstill_check = after ? now + between_standstill_checks : latest;
  const bool stood = after && stood_since(tx, point, now - *after, now);
  for (const Need& need : stood ? std::vector<Need>() : needs_of(tx.db(), point.id)) {
    if (need.cause == Cause::standstill) remove_need(tx.db(), need.id);
  }
  if (!stood || shaft_is_seen_to(tx.db(), point.id, now - *after)) return;
  raise_need(tx, {.subject = point.id,
                  .task = TaskKind::turn,
                  .cause = Cause::standstill,
                  .reason = fmt::format("The machine has stood for {} or more. A bearing that never turns loses its "
                                        "film of lubricant, and then rusts or is dented by vibration.",
                                        describe_hours(in_hours(*after))),
                  .since = now - *after,
                  .raised = now,
                  .by = std::string(by_zerk)});
}

SeenMotion seen_motion(const ReadTx& tx, const TrackedPoint& point, Time now) {
  Time until = earliest;
  for (const Input& input : point.inputs) {
    if (input.is_present() && (input.signal == Signal::speed || input.signal == Signal::running))
      until = std::max(until, input.series->newest().expiry());
  }
  if (until <= now || point.status != Status::active) return {};
  const Span moment{now, now + Duration(1)};
  const Channels channels = PointHistory(tx, point).readings(moment);
  Stretches stretches(point.machine, channels, moment);
  const Stretch& present = *stretches.next();
  if (present.standing_still) return {.stopped_until = until};
  return present.running_known ? SeenMotion{.running_until = until} : SeenMotion();
}

}  // namespace zerk
