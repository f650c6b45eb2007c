#include "daemon/edits/merge.hpp"

#include <algorithm>
#include <map>

#include "daemon/edits/storing.hpp"
#include "daemon/readings/roll_up.hpp"
#include "daemon/review/announce.hpp"
#include "daemon/review/needs.hpp"
#include "daemon/review/review.hpp"
#include "scheduler/core/folding.hpp"
#include "scheduler/programme/joining.hpp"
#include "storage/history/summaries.hpp"
#include "storage/records/events.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/needs.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/removal.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

/// For each rolled-up day, the real one gets the summaries of whichever was measured for longer.
void join_summaries(WriteTx& tx, SubjectId duplicate, SubjectId real, Time now) {
  const Time until = std::max(tx.points().point(duplicate).rolled_up_until, tx.points().point(real).rolled_up_until);
  std::map<Time, double> lead_h;
  for (const SubjectId id : {duplicate, real}) {
    roll_up_until(tx, id, until, now);
    for (const Summary& part : summaries_of(tx.db(), id, {earliest, until})) {
      lead_h[start_of_day(part.span.from)] += id == duplicate ? part.usage.measured_h : -part.usage.measured_h;
    }
  }
  for (const auto& [day, hours] : lead_h) {
    if (hours <= 0) continue;
    drop_summaries(tx.db(), real, {day, day + one_day});
    for (const Summary& part : summaries_of(tx.db(), duplicate, {day, day + one_day}))
      save_summary(tx.db(), real, part);
  }
}

/// Where both have an order for one task, the real one's stays, and the other's needs are news to it.
void join_open_orders(WriteTx& tx, SubjectId duplicate, TaskId task, SubjectId real, TaskId real_task, const Act& act,
                      Tidied& done) {
  for (Order& order : open_orders_of(tx.db(), duplicate)) {
    for (Order& kept : order.task_id == task ? open_orders_of(tx.db(), real) : std::vector<Order>()) {
      if (!kept.key().same_task({order.task, real_task})) continue;
      for (const Need& need : needs_of(tx.db(), duplicate)) {
        if (need.order == order.id) raise_need(tx, need);
      }
      close_order(tx, order, OrderStatus::cancelled, act.by, fmt::format("Order {} is for the same work.", kept.id),
                  act.now);
      done.notes.push_back(
          fmt::format("order {} is cancelled, since order {} is for the same work", order.id, kept.id));
    }
  }
}

void merge_subjects(WriteTx& tx, SubjectId from, SubjectId into, const Event& event, Tidied& done) {
  Database& db = tx.db();
  const Act act{event.by, event.at};
  join_summaries(tx, from, into, act.now);
  const StoredSubject duplicate = load_subject(db, from).value();
  const StoredSubject before = load_subject(db, into).value();
  Joined joined = join_subjects(duplicate, before);
  Subject after = interpret(std::move(joined.stored), tx.rules().knowledge);
  store_subject(tx, before, after, act.now);
  for (const auto& [task, place] : joined.places) {
    const TaskId real_task = place ? after.stored.tasks[*place].id : 0;
    join_open_orders(tx, from, task, into, real_task, act, done);
    move_task_records(db, from, task, into, real_task);
  }
  move_series(db, Origin::point, from, into);
  absorb_subject(db, from, into);
  if (!after.lot) add_former_name(db, {Named::point, duplicate.asset, std::string(duplicate.point_name())}, into);
  relabel_orders(db, into);
  add_event(db, {0, act.now, into, {}, event.action, act.by, event.detail});
  tx.forget(from);
  for (const SubjectId member : points_of_sump(db, duplicate.sump)) {
    tx.changed(member, Change::correction);
    done.subjects.push_back(member);
  }
  std::ranges::move(joined.notes, back_inserter(done.notes));
}

/// The real asset's point with the same name, whatever its case and punctuation.
std::optional<SubjectId> like_point(const Database& db, const Target& real, std::string_view point) {
  // A former name may lead to a point that was merged into another asset.
  const auto same = find_subject(db, SubjectKind::point, real.entity.name, point);
  if (same && std::ranges::count(real.subjects, *same) > 0) return same;
  for (const SubjectId id : real.subjects) {
    if (name_key(load_subject(db, id).value().point_name()) == name_key(point)) return id;
  }
  return std::nullopt;
}

/// Each subject of the duplicate with the one that it is joined to, if any.
std::vector<std::pair<SubjectId, std::optional<SubjectId>>> pair_up(const Database& db, const Target& duplicate,
                                                                    const Target& real) {
  std::vector<std::pair<SubjectId, std::optional<SubjectId>>> pairs;
  for (const SubjectId id : duplicate.subjects) {
    std::optional<SubjectId> into;
    if (duplicate.kind == Named::point || duplicate.kind == Named::lot) into = real.subjects.front();
    if (duplicate.kind == Named::asset) into = like_point(db, real, load_subject(db, id).value().point_name());
    pairs.emplace_back(id, into);
  }
  return pairs;
}

/// A merge cannot be undone, so it must not end a job that the duplicate still needs.
Result<void> check_nothing_ends(const Subject& duplicate, const Subject& real) {
  if (duplicate.row.status < real.row.status) {
    return refuse(Error::Kind::conflict, "{} is {}, but {} is {}. Give both the same status first",
                  quote(duplicate.name()), name_of(duplicate.row.status), quote(real.name()), name_of(real.row.status));
  }
  const Task* lost = duplicate.own_job();
  const Task* kept = real.own_job();
  if (lost == nullptr || kept == nullptr || is_oil_work(lost->key.kind) == is_oil_work(kept->key.kind)) return {};
  return refuse(
      Error::Kind::conflict,
      "the own job of {} is {}, but that of {} is {}. Correct the lubrication of one, or rename its point to keep both",
      quote(duplicate.name()), name_of(lost->key.kind), quote(real.name()), name_of(kept->key.kind));
}

Result<void> check_joinable(const ReadTx& tx, SubjectId from, SubjectId into) {
  const auto duplicate = tx.points().subject(from);
  const auto real = tx.points().subject(into);
  if (auto fit = check_nothing_ends(*duplicate, *real); !fit) return fit;
  const Subject joined = interpret(join_subjects(duplicate->stored, real->stored).stored, tx.rules().knowledge);
  if (joined.faults.empty()) return {};
  return refuse(Error::Kind::conflict, "the rows of {} would not agree: {}", quote(joined.name()),
                describe(joined.faults.front()));
}

}  // namespace

Result<Tidied> merge_targets(WriteTx& tx, const TargetName& duplicate_name, const TargetName& real_name,
                             const Act& act) {
  if (const auto fit = check_texts({act.by}); !fit) return pass_on(fit);
  const auto duplicate = find_target(tx, duplicate_name);
  if (!duplicate) return pass_on(duplicate);
  TargetName wanted = real_name;
  if (duplicate->kind < Named::point) wanted.kind = duplicate->kind;
  if (duplicate->kind == Named::point && wanted.point.empty()) wanted.point = duplicate_name.point;
  const auto real = find_target(tx, wanted);
  if (!real) return pass_on(real);
  if (real->kind != duplicate->kind || real->kind == Named::task)
    return refuse("{} cannot be merged into {}", duplicate->label, real->label);
  if (real->label == duplicate->label) return refuse(Error::Kind::conflict, "both names lead to {}", real->label);

  const auto pairs = pair_up(tx.db(), *duplicate, *real);
  for (const auto& [from, into] : pairs) {
    if (const auto fit = into ? check_joinable(tx, from, *into) : Result<void>(); !fit) return pass_on(fit);
  }
  Tidied done{fmt::format("Merged {} into {}.", duplicate->label, real->label), {}, real->subjects};
  Withdrawals withdrawals;
  for (const Target* target : {&*duplicate, &*real}) {
    for (const SubjectId id : target->subjects) withdrawals.watch(tx.db(), tx.points().subject(id)->stored);
  }
  const Event event{.at = act.now, .action = "merged", .by = act.by, .detail = done.summary};
  for (const auto& [from, into] : pairs) {
    if (into) merge_subjects(tx, from, *into, event, done);
  }
  // An asset whose only point is merged away goes with it.
  if (duplicate->kind != Named::point || point_names(tx.db(), duplicate->entity.name).empty()) {
    const Named kind = duplicate->kind == Named::point ? Named::asset : duplicate->kind;
    merge_entity(tx.db(), kind, duplicate->entity, real->entity.id);
    move_series(tx.db(), kind == Named::store ? Origin::store : Origin::asset, duplicate->entity.id, real->entity.id);
  }
  for (const auto& [from, into] : pairs) {
    if (into) continue;
    write_names(tx, from, {{std::string(name_of(duplicate->kind)), real->entity.name}}, event);
    done.subjects.push_back(from);
    if (duplicate->kind == Named::asset)
      done.notes.push_back(
          fmt::format("{} moved over as a point of its own", quote(tx.points().subject(from)->name())));
  }
  // The duplicate's readings now feed them all.
  std::ranges::copy(fed_by_asset(tx.db(), real->entity.id), back_inserter(done.subjects));
  std::ranges::sort(done.subjects);
  done.subjects.erase(std::ranges::unique(done.subjects).begin(), done.subjects.end());
  std::erase_if(done.subjects, [&](SubjectId id) { return present_id(tx.db(), id) != id; });
  tx.routes().clear();
  for (const SubjectId id : done.subjects) {
    drop_cached_summaries(tx.db(), id, {earliest, latest});
    tx.changed(id, Change::correction);
  }
  for (const SubjectId id : done.subjects) review_if_queued(tx, id, act.now);
  for (const OrderId id : withdrawals.take(tx.db())) {
    done.notes.push_back(fmt::format("order {} is withdrawn. {}", id, load_order(tx.db(), id).value().note));
  }
  return done;
}

}  // namespace zerk
