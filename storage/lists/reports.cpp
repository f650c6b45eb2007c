#include "storage/lists/reports.hpp"

#include "storage/db/sql.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
std::vector<StockedLot> stocked_lots(const Database& db) {
  // An expired lot's order may wait for its place in the round after an upgrade.
  Query query(db, R"(
      SELECT lot.id, lot.asset, lot.bearing, lot.bearing_key, lot.area, quantity - issued, started, used,
             iif(used >= 1, min(due, as_of), due), order_id
      FROM subjects AS lot CROSS JOIN schedule ON subject = lot.id
      WHERE kind = 'lot' AND quantity - issued >= 1 ORDER BY started, lot.id)");
  std::vector<StockedLot> lots;
  for (StockedLot each; query.next(each.id, each.lot, each.bearing, each.bearing_key, each.store, each.quantity,
                                   each.packed, each.used, each.expires, each.order);) {
    lots.push_back(each);
  }
  return lots;
}

std::vector<SubjectId> all_lots(const Database& db) {
  return select_all<SubjectId>(db, "SELECT id FROM subjects WHERE kind = 'lot' ORDER BY asset");
}

Compliance compliance_in(const Database& db, Span period) {
  Compliance figures;
  Query(
      db,
      R"(SELECT count(*), sum(on_time), sum(right_lubricant), sum(right_amount), count(right_lubricant), count(right_amount),
                 (SELECT count(*) FROM orders WHERE status = 'skipped' AND closed >= ?1),
                 (SELECT count(*) FROM orders WHERE closed IS NULL AND due < ?2 AND coalesce(deferred_until, due) < ?2)
                 + (SELECT count(*) FROM orders WHERE quiet_until IS NOT NULL AND status != 'completed' AND due < ?2),
                 (SELECT count(*) FROM services WHERE at >= ?1 AND warning != '' AND copy_of IS NULL AND NOT undone)
               FROM services WHERE at >= ?1 AND on_time IS NOT NULL AND copy_of IS NULL AND NOT undone)",
      period.from, period.to)
      .next(figures.done, figures.on_time, figures.right_lubricant, figures.right_amount, figures.with_lubricant,
            figures.with_amount, figures.skipped, figures.missed, figures.questioned);
  return figures;
}

WorkAhead count_work_ahead(const Database& db, Span jobs_due, Time lots_expire_by) {
  WorkAhead counts;
  Query(db,
        fmt::format(R"(SELECT
      (SELECT count(*) FROM orders WHERE closed IS NULL AND priority = 'urgent'),
      (SELECT count(*) FROM schedule WHERE due >= ?1 AND due < ?2)
      + (SELECT count(*) FROM orders WHERE closed IS NULL AND cause != 'schedule'
         AND max(due, coalesce(deferred_until, due)) BETWEEN ?1 AND ?2
         AND NOT EXISTS (SELECT 1 FROM schedule WHERE order_id = orders.id AND due >= ?1 AND due < ?2))
      + (SELECT count(*) FROM orders INDEXED BY put_off_orders WHERE quiet_until IS NOT NULL AND quiet_until <= ?2
         AND cause != 'schedule' AND status != 'completed'),
      (SELECT count(*) FROM subjects CROSS JOIN schedule ON subject = subjects.id WHERE kind = 'lot' AND due < ?3),
      (SELECT count(*) FROM schedule WHERE due >= ?4),
      (SELECT count(*) FROM orders WHERE {}))",
                    put_off_condition),
        jobs_due.from, jobs_due.to, lots_expire_by, latest)
      .next(counts.urgent_orders, counts.jobs_due, counts.lots_expiring, counts.undated, counts.put_off);
  return counts;
}

std::vector<LubricantUse> lubricants_in_use(const Database& db) {
  std::vector<LubricantUse> all;
  Query query(db, R"(
      SELECT lubricant, count(DISTINCT subject), max(CASE WHEN task IN ('grease', 'refill') THEN 'grease'
                                                          WHEN task IN ('oil_change', 'oil_sample', 'top_up') THEN 'oil' END)
      FROM schedule WHERE lubricant != '' GROUP BY lubricant ORDER BY lubricant COLLATE NOCASE)");
  for (LubricantUse use; query.next(use.name, use.points, use.kind);) all.push_back(use);
  return all;
}

NamesInUse names_in_use(const Database& db) {
  const auto sorted = [&](const std::string& sql) {
    return select_all<std::string>(
        db, fmt::format("SELECT DISTINCT name FROM ({}) WHERE name != '' ORDER BY 1 COLLATE NOCASE", sql));
  };
  // A retired point has no row in the schedule.
  const auto of_tasks = [&](std::string_view column) {
    return sorted(fmt::format(R"(SELECT DISTINCT {0} AS name FROM schedule
                                 UNION ALL SELECT {0} FROM subjects WHERE status = 'retired')",
                              column));
  };
  return {of_tasks("area"),
          of_tasks("route"),
          of_tasks("crew"),
          sorted("SELECT DISTINCT assignee AS name FROM orders"),
          sorted("SELECT area AS name FROM subjects WHERE kind = 'lot'"),
          of_tasks("lubricant")};
}

bool is_crew(const Database& db, std::string_view crew) {
  return select_one<int>(db, "SELECT 1 FROM schedule WHERE crew = ?1 UNION ALL SELECT 1 FROM subjects WHERE crew = ?1",
                         crew)
      .has_value();
}

}  // namespace zerk
