#include "storage/lists/reports.hpp"

#include "storage/db/sql.hpp"
#include "storage/lists/shared_sql.hpp"

namespace zerk {
namespace {

constexpr std::string_view job_subject_columns =
    "subjects.id, subjects.asset, subjects.point, subjects.description, subjects.area, subjects.route, route_order, "
    "subjects.crew, subjects.lubricant, bearing, bearing_key, oil_l, current_interval_days, "
    "orders.id, orders.priority, orders.due, orders.deferred_until";

/// An order's date stands in for the forecast's.
void read_job(Query& query, PlannedJob& job) {
  std::optional<OrderId> order;
  std::optional<Priority> priority;
  std::optional<Time> order_due, deferred_until, quiet_until;
  query.read(job.subject, job.asset, job.point, job.description, job.area, job.route, job.route_order, job.crew,
             job.lubricant, job.bearing, job.bearing_key, job.oil_l, job.current_interval_days, order, priority,
             order_due, deferred_until, job.task, job.due, job.cycle_h, job.quantity_g, quiet_until);
  job.order = order ? std::optional(PlannedOrder{*order, *priority}) : std::nullopt;
  job.due = order_due.value_or(job.due);
  job.not_before = (order ? deferred_until : quiet_until).value_or(earliest);
}

}  // namespace

void visit_jobs(Database& db, const JobChoice& choice, const std::function<void(const PlannedJob&)>& visit) {
  constexpr std::string_view chosen = R"(
      (?1 IS NULL OR subjects.crew = ?1) AND (?2 IS NULL OR iif(subjects.route = '', subjects.area, subjects.route) = ?2))";
  // Each member of a sump has the sump's date, so one row of it is as good as another, but for the oil that it holds.
  static const std::string scheduled = fmt::format(
      R"(SELECT {}, schedule.task, schedule.due, cycle_h, schedule.quantity_g,
           iif(schedule.scope = '',
             (SELECT quiet_until FROM orders WHERE subject = schedule.subject AND task = schedule.task
              ORDER BY id DESC LIMIT 1),
             (SELECT quiet_until FROM orders WHERE scope = schedule.scope AND scope != '' AND task = schedule.task
              ORDER BY id DESC LIMIT 1)),
           iif(schedule.scope = '', NULL, (SELECT max(oil_l) FROM subjects AS member
                                           WHERE member.sump = subjects.sump AND member.sump != ''))
         FROM {} {} {} WHERE subjects.status = 'active' AND {}
           AND (coalesce(orders.due, schedule.due) <= ?3 OR (?4 AND orders.id IS NOT NULL))
           AND (schedule.scope = '' OR subjects.id = coalesce(orders.subject,
             (SELECT min(id) FROM subjects AS member CROSS JOIN schedule AS its ON its.subject = member.id
              WHERE member.sump = subjects.sump AND member.sump != '' AND member.status = 'active'
                AND its.task = schedule.task))))",
      job_subject_columns, jobs_by_subject, subject_of_job, order_of_job, chosen);
  static const std::string unscheduled = fmt::format(
      R"(SELECT {}, orders.task, orders.due, NULL, orders.quantity_g, NULL,
           iif(subjects.sump = '', NULL, (SELECT max(oil_l) FROM subjects AS member
                                          WHERE member.sump = subjects.sump AND member.sump != ''))
         FROM orders CROSS JOIN subjects ON subjects.id = orders.subject
         WHERE closed IS NULL AND {} AND (orders.due <= ?3 OR ?4) AND NOT (subjects.status = 'active'
           AND EXISTS (SELECT 1 FROM schedule WHERE subject = orders.subject AND task = orders.task)))",
      job_subject_columns, chosen);
  PlannedJob job;
  for (const std::string* sql : {&scheduled, &unscheduled}) {
    for (Query query(db, *sql, choice.crew, choice.place, choice.due_by, choice.with_all_orders); query.next();) {
      read_job(query, job);
      std::optional<double> sump_l;
      query.read(sump_l);
      if (sump_l) job.oil_l = sump_l;
      visit(job);
    }
  }
}

std::vector<StockedLot> stocked_lots(Database& db) {
  Query query(db, R"(
      SELECT id, asset, bearing, bearing_key, store, quantity - issued, started, used, due,
        (SELECT id FROM orders WHERE subject = subjects.id AND task = 'storage' AND closed IS NULL)
      FROM subjects CROSS JOIN schedule ON subject = id
      WHERE kind = 'lot' AND quantity - issued >= 1 ORDER BY started, id)");
  std::vector<StockedLot> lots;
  for (StockedLot each; query.next(each.id, each.lot, each.bearing, each.bearing_key, each.store, each.quantity,
                                   each.packed, each.used, each.expires, each.order);) {
    lots.push_back(each);
  }
  return lots;
}

std::vector<SubjectId> all_lots(Database& db) {
  return select_all<SubjectId>(db, "SELECT id FROM subjects WHERE kind = 'lot' ORDER BY asset");
}

Compliance compliance_since(Database& db, Time since) {
  Compliance figures;
  Query(db, R"(SELECT count(*), sum(on_time), sum(right_lubricant IS NOT 0), sum(right_amount IS NOT 0),
                 (SELECT count(*) FROM orders WHERE status = 'skipped' AND closed >= ?1)
               FROM services WHERE at >= ?1 AND on_time IS NOT NULL AND copy_of IS NULL AND NOT undone)",
        since)
      .next(figures.done, figures.on_time, figures.right_lubricant, figures.right_amount, figures.skipped);
  return figures;
}

WorkAhead count_work_ahead(Database& db, Span jobs_due, Time lots_expire_by) {
  WorkAhead counts;
  Query(db, R"(SELECT
      (SELECT count(*) FROM orders WHERE closed IS NULL AND priority = 'urgent'),
      (SELECT count(*) FROM schedule WHERE due >= ? AND due < ?),
      (SELECT count(*) FROM subjects CROSS JOIN schedule ON subject = id WHERE kind = 'lot' AND due < ?))",
        jobs_due.from, jobs_due.to, lots_expire_by)
      .next(counts.urgent_orders, counts.jobs_due, counts.lots_expiring);
  return counts;
}

NamesInUse names_in_use(Database& db) {
  const auto distinct = [&](std::string_view column, std::string_view rows) {
    return select_all<std::string>(
        db, fmt::format("SELECT * FROM (SELECT DISTINCT {0} FROM {1} WHERE {0} != '') ORDER BY 1 COLLATE NOCASE",
                        column, rows));
  };
  return {distinct("area", "finder"),     distinct("route", "finder"),   distinct("crew", "finder"),
          distinct("assignee", "orders"), distinct("store", "subjects"), distinct("lubricant", "subjects")};
}

bool is_crew(Database& db, std::string_view crew) {
  return select_one<int>(db, "SELECT 1 FROM finder WHERE crew = ? LIMIT 1", crew).has_value();
}

}  // namespace zerk
