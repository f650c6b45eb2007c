#include "storage/lists/monthly_report.hpp"

#include "scheduler/core/folding.hpp"
#include "scheduler/core/units.hpp"
#include "storage/db/sql.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_notes = 100;

CrewFigures& figures_of(MonthlyReport& report, std::string_view crew) {
  const auto found = report.crews.find(crew);
  return found != report.crews.end() ? found->second : report.crews[std::string(crew)];
}

/// A record's amount is for each fitting, and may be in either unit or in both.
void add_lubricant(LubricantUsed& used, Puts puts, int fittings, std::optional<double> grams,
                   std::optional<double> litres) {
  ++used.jobs;
  if (!grams && !litres) {
    ++used.jobs_without_quantity;
  } else if (puts == Puts::oil) {
    used.oil_l += fittings * (litres ? *litres : *grams / oil_g_per_l);
  } else if (grams) {
    used.grease_g += fittings * *grams;
  } else {
    used.oil_l += fittings * *litres;
  }
}

void add_work(const Database& db, Span month, MonthlyReport& report) {
  Query query(db, R"(SELECT crew, on_time, minutes, task, lubricant, count, quantity_g, oil_l FROM services
                     WHERE at >= ? AND at < ? AND copy_of IS NULL AND NOT undone)",
              month.from, month.to);
  std::map<std::string, LubricantUsed> by_key;
  std::string_view crew, lubricant;
  std::optional<bool> on_time;
  double minutes = 0;
  TaskKind task{};
  int fittings = 0;
  std::optional<double> grams, litres;
  while (query.next(crew, on_time, minutes, task, lubricant, fittings, grams, litres)) {
    for (CrewFigures* figures : {&report.site, &figures_of(report, crew)}) {
      ++figures->done;
      figures->with_date += on_time ? 1 : 0;
      figures->on_time += on_time == true ? 1 : 0;
      figures->minutes += minutes;
    }
    if (about(task).puts == Puts::nothing && !grams && !litres) continue;
    LubricantUsed& used = by_key[name_key(lubricant)];
    if (used.jobs == 0) used.name = lubricant;
    add_lubricant(used, about(task).puts, fittings, grams, litres);
  }
  for (auto& [key, used] : by_key) report.lubricants.push_back(std::move(used));
}

/// An order that was closed or deferred only afterwards was still waiting at that time.
void add_backlog(const Database& db, Time at, MonthlyReport& report) {
  Query query(db, R"(
      SELECT crew, count(*), sum(minutes) FROM orders
      WHERE id IN (SELECT id FROM orders INDEXED BY open_orders_by_due WHERE closed IS NULL AND due < ?1
                   UNION ALL
                   SELECT id FROM orders INDEXED BY orders_closed_late WHERE closed > due AND closed > ?1 AND due < ?1)
        AND raised <= ?1
        AND (coalesce(deferred_until, due) < ?1
             OR NOT EXISTS (SELECT 1 FROM events WHERE order_id = orders.id AND action = 'deferred' AND at <= ?1))
      GROUP BY crew)",
              at);
  std::string_view crew;
  std::int64_t orders = 0;
  for (double minutes = 0; query.next(crew, orders, minutes);) {
    for (CrewFigures* figures : {&report.site, &figures_of(report, crew)}) {
      figures->backlog += orders;
      figures->backlog_minutes += minutes;
    }
  }
}

constexpr std::string_view alarm_notes =
    "SELECT at, subject, done_by, detail AS text FROM events WHERE action = 'alarm' AND at >= ?1 AND at < ?2";
constexpr std::string_view finding_notes = R"(
    SELECT at, subject, done_by, detail AS text FROM events WHERE action = 'reported' AND at >= ?1 AND at < ?2
    UNION ALL
    SELECT at, subject, done_by, finding FROM services
    WHERE finding != '' AND copy_of IS NULL AND NOT undone AND at >= ?1 AND at < ?2)";

ReportNotes notes_in(const Database& db, Span month, std::string_view source) {
  Query query(
      db,
      fmt::format(R"(SELECT at, asset, point, subject, done_by, text FROM ({}) CROSS JOIN subjects ON id = subject
                             ORDER BY at DESC, asset, point)",
                  source),
      month.from, month.to);
  ReportNotes notes;
  for (ReportNote note; query.next(note.at, note.asset, note.point, note.subject, note.by, note.text); ++notes.count) {
    if (notes.newest.size() < most_notes) notes.newest.push_back(note);
  }
  return notes;
}

}  // namespace

MonthlyReport monthly_report(const Database& db, Span month, Time now) {
  MonthlyReport report;
  add_work(db, month, report);
  add_backlog(db, std::min(month.to, now), report);
  Query(db, "SELECT count(*) FROM orders WHERE status = 'skipped' AND closed >= ? AND closed < ?", month.from, month.to)
      .next(report.skipped);
  report.alarms = notes_in(db, month, alarm_notes);
  report.findings = notes_in(db, month, finding_notes);
  return report;
}

}  // namespace zerk
