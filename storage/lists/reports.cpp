#include "storage/lists/reports.hpp"

#include <set>

#include "scheduler/core/text.hpp"
#include "storage/db/sql.hpp"
#include "storage/lists/work_groups.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

/// It leaps from each name in the index to the next, past all the orders that were closed under it.
constexpr std::string_view all_assignees = R"(
    WITH RECURSIVE former (name) AS (
      SELECT '' UNION ALL
      SELECT (SELECT min(assignee) FROM orders WHERE closed IS NOT NULL AND assignee != '' AND assignee > name)
      FROM former WHERE name IS NOT NULL)
    SELECT name FROM former UNION ALL SELECT DISTINCT assignee FROM orders WHERE closed IS NULL)";

/// In any case, each once, and without the empty one.
void sort_names(std::vector<std::string>& names) {
  std::set<std::pair<std::string, std::string>> sorted;
  for (std::string& name : names) {
    if (!name.empty()) sorted.emplace(lower(name), std::move(name));
  }
  names.clear();
  for (const auto& [key, name] : sorted) names.push_back(name);
}

}  // namespace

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
  Query(db,
        fmt::format(R"(
      WITH counted AS MATERIALIZED (
        SELECT {} AS jobs, on_time, right_lubricant, right_amount, questioned FROM work_groups WHERE latest >= ?1)
      SELECT sum(jobs), sum(jobs * on_time), sum(jobs * right_lubricant), sum(jobs * right_amount),
             sum(jobs * (right_lubricant IS NOT NULL)), sum(jobs * (right_amount IS NOT NULL)),
             (SELECT sum(jobs) FROM counted WHERE questioned)
      FROM counted WHERE on_time IS NOT NULL)",
                    records_between("?1", "?2")),
        period.from, latest)
      .next(figures.done, figures.on_time, figures.right_lubricant, figures.right_amount, figures.with_lubricant,
            figures.with_amount, figures.questioned);
  Query(db, R"(SELECT
      (SELECT count(*) FROM orders WHERE status = 'skipped' AND closed >= ?1),
      (SELECT count(*) FROM orders WHERE closed IS NULL AND due < ?2 AND coalesce(deferred_until, due) < ?2)
      + (SELECT count(*) FROM orders INDEXED BY put_off_orders
         WHERE quiet_until IS NOT NULL AND status != 'completed' AND due < ?2))",
        period.from, period.to)
      .next(figures.skipped, figures.missed);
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
  NamesInUse names{.assignees = select_all<std::string>(db, all_assignees),
                   .stores = select_all<std::string>(db, "SELECT area FROM subjects WHERE kind = 'lot'")};
  // A retired point has no row in the schedule.
  Query query(db, R"(SELECT DISTINCT route, area, crew, lubricant FROM schedule
                     UNION ALL SELECT DISTINCT route, area, crew, lubricant FROM subjects WHERE status = 'retired')");
  while (query.next()) {
    query.read(names.routes.emplace_back(), names.areas.emplace_back(), names.crews.emplace_back(),
               names.lubricants.emplace_back());
  }
  for (auto* list : {&names.areas, &names.routes, &names.crews, &names.assignees, &names.stores, &names.lubricants})
    sort_names(*list);
  return names;
}

void visit_compared_jobs(const Database& db, const std::function<void(const ComparedJob&)>& visit) {
  Query query(db, R"(
      SELECT subject, asset, point, description, area, task, count, quantity_g, cycle_h, current_interval_days, own_days,
             method_days, adopted IS 1
      FROM schedule NOT INDEXED
      WHERE status = 'active' AND leads AND cycle_h IS NOT NULL AND coalesce(current_interval_days, method_days) IS NOT NULL)");
  for (ComparedJob job;
       query.next(job.subject, job.asset, job.point, job.description, job.area, job.task, job.count, job.quantity_g,
                  job.cycle_h, job.current_interval_days, job.own_days, job.method_days, job.adopted);) {
    visit(job);
  }
}

bool is_crew(const Database& db, std::string_view crew) {
  return select_one<int>(db, "SELECT 1 FROM schedule WHERE crew = ?1 UNION ALL SELECT 1 FROM subjects WHERE crew = ?1",
                         crew)
      .has_value();
}

}  // namespace zerk
