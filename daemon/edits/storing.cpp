#include "daemon/edits/storing.hpp"

#include <algorithm>

#include "daemon/edits/row_past.hpp"
#include "daemon/state/act.hpp"
#include "storage/history/summaries.hpp"
#include "storage/records/alarms.hpp"
#include "storage/records/events.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

/// The cells that decide which readings reach a subject.
Cells feeding_cells(const StoredRow& row) {
  Cells cells;
  for (const auto& [column, text] : row.cells) {
    if (column.ends_with("_tag") || column == "store" || column == "asset" || column == "point")
      cells.emplace(column, text);
  }
  return cells;
}

void store_lay_up(Database& db, const StoredSubject& before, const Subject& after, Time from) {
  const bool was_active =
      from_name<Status>(cell(before.row.cells, "status")).value_or(Status::active) == Status::active;
  const bool is_active = after.row.status == Status::active;
  if (was_active && !is_active) begin_lay_up(db, after.stored.id, from);
  if (!was_active && is_active) end_lay_up(db, after.stored.id, from);
}

/// The old store's alarms do not move with a lot.
void leave_store(Database& db, SubjectId lot, EntityId store) {
  remove_alarms_of_subject(db, TrackedPoint::store_owner(store), lot);
  Watch watch = load_watch(db, lot);
  watch.latches.clear();
  save_watch(db, lot, watch);
}

/// Those whose orders may change with it. A sump's points are reviewed together, so one of them is enough.
std::vector<SubjectId> others_affected(const Database& db, const StoredSubject& before, const Subject& after) {
  if (after.lot) return points_awaiting_bearing(db, after.bearing_key());
  std::set<EntityId> sumps;
  if (before.sump != after.stored.sump) sumps.insert(before.sump);
  // A retired point is reviewed alone, but its last oil change still counts for its sump.
  if (after.row.status == Status::retired) sumps.insert(after.stored.sump);
  sumps.erase(0);
  std::vector<SubjectId> others;
  for (const EntityId sump : sumps) {
    if (const auto members = points_of_sump(db, sump); !members.empty()) others.push_back(members.front());
  }
  return others;
}

}  // namespace

std::vector<SubjectId> store_subject(WriteTx& tx, const StoredSubject& before, Subject& after, Time from) {
  Database& db = tx.db();
  save_subject(db, after, before);
  const StoredSubject& stored = after.stored;
  if (before.id == 0 || feeding_cells(before.row) != feeding_cells(stored.row) ||
      before.row.earlier != stored.row.earlier || before.store != stored.store) {
    save_feeds(db, SubjectOverTime(after, tx.rules().knowledge));
    tx.routes().clear();
  }
  store_lay_up(db, before, after, from);
  if (before.store != 0 && before.store != stored.store) leave_store(db, stored.id, before.store);
  if (before.id != 0) drop_cached_summaries(db, stored.id, {earliest, latest});

  std::vector<SubjectId> affected = others_affected(db, before, after);
  affected.insert(affected.begin(), stored.id);
  for (const SubjectId id : affected) tx.changed(id, Change::correction);
  return affected;
}

std::vector<SubjectId> store_edit(WriteTx& tx, const StoredSubject& before, Edit& edit, const std::string& by,
                                  const EditTerms& terms) {
  if (!edit.changes_something()) return {};
  auto affected = store_subject(tx, before, edit.after, terms.from.time.value_or(terms.now));
  store_pasts(tx, edit, before.id == 0, by);
  for (const RowChange& change : edit.changes) {
    if (change.kind == RowChange::Kind::unchanged) continue;
    add_event(tx.db(), {0,
                        terms.now,
                        edit.after.stored.id,
                        {},
                        change.kind == RowChange::Kind::added ? "added" : "changed",
                        by,
                        describe(change, tx.rules().zone, tx.rules().knowledge.units)});
  }
  return affected;
}

void Withdrawals::watch(const Database& db, const StoredSubject& subject) {
  if (subject.id == 0) return;
  for (const Order& order : open_orders_of(db, subject.id, subject.sump)) watched_.insert(order.id);
}

std::vector<OrderId> Withdrawals::take(const Database& db) {
  std::vector<OrderId> withdrawn;
  std::ranges::copy_if(std::exchange(watched_, {}), back_inserter(withdrawn),
                       [&](OrderId id) { return was_cancelled_by(db, id, by_zerk); });
  return withdrawn;
}

}  // namespace zerk
