#pragma once
// What was done in a period, and what was left undone at its end.

#include <map>
#include <vector>

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

struct CrewFigures {
  std::int64_t done = 0, with_date = 0, on_time = 0;
  double minutes = 0;
  /// Orders that were open and past their date at the period's end, and not deferred.
  std::int64_t backlog = 0;
  double backlog_minutes = 0;
};

struct LubricantUsed {
  std::string name;
  std::int64_t jobs = 0, jobs_without_quantity = 0;
  double grease_g = 0, oil_l = 0;
};

struct ReportNote {
  Time at;
  std::string asset, point;
  SubjectId subject = 0;
  std::string by, text;
};

struct ReportNotes {
  std::int64_t count = 0;
  /// Newest first, and no more than 100.
  std::vector<ReportNote> newest;
};

struct MonthlyReport {
  CrewFigures site;
  std::map<std::string, CrewFigures, std::less<>> crews;
  std::int64_t skipped = 0;
  /// By name. Spellings that differ only in case, spaces or punctuation are one lubricant.
  std::vector<LubricantUsed> lubricants;
  /// Of machines, and not of sensors.
  ReportNotes alarms;
  /// Problem reports too.
  ReportNotes findings;
};

/// It counts the records that the list of work done shows. A month that has not ended has its backlog of `now`.
MonthlyReport monthly_report(const Database& db, Span month, Time now);

}  // namespace zerk
