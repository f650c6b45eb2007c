#include "daemon/api/report.hpp"

#include "scheduler/core/text.hpp"
#include "storage/lists/monthly_report.hpp"

namespace zerk {
namespace {

json::object crew_figures_json(const CrewFigures& figures) {
  return {{"done", figures.done},       {"with_date", figures.with_date},
          {"on_time", figures.on_time}, {"hours", figures.minutes / 60},
          {"backlog", figures.backlog}, {"backlog_hours", figures.backlog_minutes / 60}};
}

json::object report_crew_json(const std::pair<const std::string, CrewFigures>& crew) {
  json::object object = crew_figures_json(crew.second);
  object["crew"] = crew.first;
  return object;
}

json::object lubricant_used_json(const LubricantUsed& used) {
  return {{"lubricant", used.name},
          {"jobs", used.jobs},
          {"quantity_g", used.grease_g},
          {"oil_l", used.oil_l},
          {"jobs_without_quantity", used.jobs_without_quantity}};
}

json::object report_note_json(const ReportNote& note) {
  return {{"at", json_time(note.at)}, {"asset", note.asset}, {"point", note.point},
          {"point_id", note.subject}, {"by", note.by},       {"text", note.text}};
}

}  // namespace

Result<json::object> report_json(const Database& db, std::string_view month, const Zone& zone, Time now) {
  const std::string present = zone.date(now).substr(0, 7);
  const std::string name = month.empty() ? present : std::string(month);
  const auto first = parse_day(name + "-01");
  if (!first) return refuse("month is {}, but must be a year and a month, such as {}", quote(month), present);
  const Day next(std::chrono::year_month_day(*first) + std::chrono::months(1));
  const Span period{zone.start_of(*first), zone.start_of(next)};
  if (period.from > now) return refuse("the month {} has not begun: the latest report is for {}", name, present);

  const MonthlyReport report = monthly_report(db, period, now);
  json::object answer = crew_figures_json(report.site);
  answer.insert({{"month", name},
                 {"from", json_time(period.from)},
                 {"to", json_time(std::min(period.to, now))},
                 {"skipped", report.skipped},
                 {"crews", json_list(report.crews, report_crew_json)},
                 {"lubricants", json_list(report.lubricants, lubricant_used_json)},
                 {"alarm_count", report.alarms.count},
                 {"alarms", json_list(report.alarms.newest, report_note_json)},
                 {"finding_count", report.findings.count},
                 {"findings", json_list(report.findings.newest, report_note_json)}});
  return answer;
}

}  // namespace zerk
