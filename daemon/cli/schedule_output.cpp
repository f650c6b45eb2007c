#include "daemon/cli/schedule_output.hpp"

#include <tuple>

#include "daemon/api/comparison.hpp"
#include "daemon/api/lists.hpp"
#include "daemon/cli/command.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/json/records.hpp"
#include "daemon/review/due_jobs.hpp"
#include "daemon/work/task_names.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/orders/briefing.hpp"
#include "scheduler/programme/cell_text.hpp"
#include "storage/records/look_ups.hpp"

namespace zerk {
namespace {

std::vector<SubjectId> chosen_subjects(const Database& db, const std::vector<std::string>& assets) {
  if (assets.empty()) return all_subjects(db);
  std::vector<SubjectId> ids;
  for (const std::string& asset : assets) {
    auto found = subjects_named(db, SubjectKind::point, present_name(db, Named::asset, asset));
    if (const auto lot = find_subject(db, SubjectKind::lot, asset, default_point)) found.push_back(*lot);
    if (found.empty()) throw CommandFailure(fmt::format("there is no asset or lot {}", quote(asset)));
    ids.insert(ids.end(), found.begin(), found.end());
  }
  return ids;
}

std::vector<DueStatus> soonest_first(const ReadTx& tx, const std::vector<SubjectId>& ids, Time at) {
  std::vector<DueStatus> rows;
  std::set<SubjectId> left(ids.begin(), ids.end());
  while (!left.empty()) {
    const auto group = group_of(tx, *left.begin());
    for (const DueJob& job : due_jobs(tx, group, at)) {
      std::ranges::copy_if(job.members, back_inserter(rows),
                           [&](const DueStatus& row) { return left.contains(row.subject); });
    }
    for (const SubjectId member : group) left.erase(member);
  }
  std::ranges::sort(rows, {},
                    [](const DueStatus& row) { return std::tuple(row.forecast.due, row.subject, row.key()); });
  return rows;
}

/// The factors lead to the task's own interval, and say nothing of fatigue.
bool has_factors(const DueStatus& row, const Task& task) {
  return row.forecast.limit != Limit::fatigue && task.has_interval();
}

json::object explained_row(const DueStatus& row, const Subject& subject, Time at, const Zone& zone) {
  const Task& task = *subject.find_task(row.key());
  const Assessment assessment = assessment_now(task, row);
  json::object object = due_status_json(row, subject);
  object["reason"] = explanation_of(row, task, at, zone);
  object["method"] = row.forecast.limit == Limit::fatigue ? "fatigue" : assessment.method;
  object["base_interval_h"] =
      has_factors(row, task) ? json::value(assessment.base_interval_h) : or_null(row.interval_h);
  object["factors"] = has_factors(row, task) ? json_list(assessment.factors, factor_json) : json::array();
  json::array assumptions = json_list(assessment.assumptions);
  if (row.forecast.limit == Limit::first_visit)
    assumptions.emplace_back("The last service is not known, so the date is a place in the first round.");
  object["assumptions"] = std::move(assumptions);
  object["warnings"] = json_list(assessment.warnings);
  Cells cells = subject.stored.find_row(row.task_id)->cells;
  for (const auto& [column, text] : subject.stored.row.cells) {
    if (level_of(column) == ColumnLevel::point) cells.emplace(column, text);
  }
  object["cells"] = cells_json(cells);
  return object;
}

std::string row_note(const DueStatus& row, const Subject& subject, Time at) {
  const Task& task = *subject.find_task(row.key());
  if (row.forecast.due >= latest && !task.has_interval()) return task.why_undated();
  std::vector<std::string> notes;
  if (task.row.status == Status::laid_up) notes.emplace_back("laid up");
  if (row.forecast.due < at) notes.emplace_back("overdue");
  if (row.allowance.share() < 1) notes.emplace_back("shortened interval");
  if (!row.since) notes.emplace_back("last service unknown");
  if (task.row.count > 1) notes.push_back(fmt::format("{} fittings", task.row.count));
  if (!subject.sump().empty() && (is_oil_work(row.task) || task.checks_level))
    notes.push_back(fmt::format("sump {}", subject.sump()));
  if (const auto count = std::ssize(task.assessment.assumptions); count > 0)
    notes.push_back(fmt::format("{} assumed", count));
  if (const auto count = std::ssize(task.assessment.warnings); count > 0) notes.push_back(counted(count, "warning"));
  return join(notes, ", ");
}

std::vector<std::string> table_line(const DueStatus& row, const Subject& subject, Time at, const Zone& zone,
                                    Units units) {
  const Task& task = *subject.find_task(row.key());
  const Point& cells = task.row;
  const bool by_calendar = has_factors(row, task) && task.is_by_calendar(task.assessment.interval_h);
  const auto percent = [&](double share) { return row.interval_h ? shown(share * 100) + " %" : ""; };
  return {row.forecast.due < latest ? zone.date_time(row.forecast.due)
          : row.interval_h          ? "never"
                                    : "no date",
          cells.asset,
          cells.point,
          task_name(row.task, cells.title),
          percent(row.forecast.used),
          row.interval_h ? shown(row.run_hours) : "",
          percent(row.measured),
          row.interval_h ? shown_interval(*row.interval_h, by_calendar) : "",
          shown_dose(row.quantity_g, units),
          cells.lubricant,
          row_note(row, subject, at)};
}

void print_row_reasons(const DueStatus& row, const Subject& subject, Time at, const Zone& zone, Units units) {
  const Task& task = *subject.find_task(row.key());
  const Assessment assessment = assessment_now(task, row);
  std::vector<std::string> lines{explanation_of(row, task, at, zone)};
  if (has_factors(row, task)) {
    const double base_h = assessment.base_interval_h;
    lines.push_back(fmt::format("Base interval {}: {}", shown_interval(base_h, task.is_by_calendar(base_h)),
                                assessment.base_reason));
    for (const Factor& factor : assessment.factors)
      lines.push_back(fmt::format("× {:.3f}: {}", factor.value, factor.reason));
  }
  for (const auto& [until, column, value] : subject.stored.find_row(row.task_id)->earlier) {
    lines.push_back(fmt::format("Until {}, {} was {}", zone.date_time(until), column_text(column, units),
                                value.empty() ? "empty" : cell_text(column, value, units)));
  }
  for (const std::string& text : assessment.assumptions) lines.push_back("Assumed: " + text);
  if (!task.row.minutes)
    lines.push_back(fmt::format("Assumed: {} minutes of work", rounded(task.row.minutes_for(row.task))));
  for (const std::string& text : assessment.warnings) lines.push_back("Warning: " + text);
  print_list(printable(fmt::format("{}, {}", subject.name(), task_name(row.task, task.row.title))), lines);
}

}  // namespace

void print_schedule(const ReadTx& tx, const ScheduleView& view) {
  const Zone& zone = tx.rules().zone;
  const Units units = tx.rules().knowledge.units;
  const auto rows = soonest_first(tx, chosen_subjects(tx.db(), view.assets), view.at);
  if (view.json) {
    const char* before = "";
    fmt::print("[");
    for (const DueStatus& row : rows) {
      fmt::print("{}{}", std::exchange(before, ",\n"),
                 json_text(explained_row(row, *tx.points().subject(row.subject), view.at, zone)));
    }
    return fmt::print("]\n");
  }
  if (rows.empty()) return fmt::print("Nothing is scheduled.\n");

  TextTable table({"Due", "Asset", "Point", "Task", ">Used", ">Run h", ">Measured", ">Interval", dose_heading(units),
                   "Lubricant", "Notes"});
  for (const DueStatus& row : rows) table.add(table_line(row, *tx.points().subject(row.subject), view.at, zone, units));
  table.print();
  if (view.assets.empty()) {
    return fmt::print("\nAs of {} {}. --explain ASSET gives the factors, assumptions and warnings.\n",
                      zone.date_time(view.at), zone.name());
  }
  for (const DueStatus& row : rows) print_row_reasons(row, *tx.points().subject(row.subject), view.at, zone, units);
}

std::string describe(const GapCounts& gaps) {
  std::vector<std::string> lacking;
  for (const auto& [count, thing] : {std::pair(gaps.lacks_bearing, "bearing"),
                                     {gaps.lacks_speed, "speed"},
                                     {gaps.lacks_temperature, "oil temperature"},
                                     {gaps.lacks_sensor, "sensor"}}) {
    if (count > 0) lacking.push_back(fmt::format("{} for {}", thing, count));
  }
  return fmt::format("Points with a computed interval: {}. On the plant's own interval: {}. With none: {}.{}",
                     gaps.computed, gaps.own_interval, gaps.none,
                     lacking.empty() ? "" : " Still lacking: " + join(lacking, ", ") + ".");
}

void print_comparison(const ReadTx& tx, bool as_json) {
  const json::object comparison = comparison_json(tx.db());
  if (as_json) return print_json(comparison);
  if (comparison.at("items").as_array().empty())
    return fmt::print(
        "No point has both an interval of the plant's own and a computed one, so there is nothing to compare.\n");
  const auto figure = [](const json::value& row, std::string_view name, int decimals = 0) {
    return row.at(name).is_number() ? shown(row.at(name).to_number<double>(), decimals) : "";
  };
  const bool in_pounds = tx.rules().knowledge.units == Units::us;
  const std::string unit = in_pounds ? "lb" : "kg";
  const auto weight = [&](const json::value& row, std::string_view name, int decimals) {
    if (!row.at(name).is_number()) return std::string();
    return shown(row.at(name).to_number<double>() * (in_pounds ? 1000 / grams_per_pound : 1), decimals);
  };
  TextTable table({"Asset", "Point", "Verdict", ">Days now", ">Days needed", ">Jobs a year now", ">needed",
                   ">" + unit + " a year now", ">needed"});
  for (const json::value& row : comparison.at("items").as_array()) {
    const auto text = [&](std::string_view name) { return std::string(row.at(name).as_string()); };
    table.add({text("asset"), text("point"), text("verdict"), figure(row, "current_interval_days"),
               figure(row, "interval_days"), figure(row, "current_jobs_per_year", 1), figure(row, "jobs_per_year", 1),
               weight(row, "current_kg_per_year", 2), weight(row, "kg_per_year", 2)});
  }
  table.print();
  const json::value& all = comparison.at("summary");
  fmt::print(
      "\n{} starved, {} right, {} overgreased. A year now takes {} jobs and {} {}; it would take {} jobs and {} {}.\n",
      figure(all, "starved"), figure(all, "right"), figure(all, "overgreased"), figure(all, "current_jobs_per_year"),
      weight(all, "current_kg_per_year", 1), unit, figure(all, "jobs_per_year"), weight(all, "kg_per_year", 1), unit);
  if (const auto offered = all.at("offered").as_int64(); offered > 0) {
    fmt::print(
        "For {}, the plant's interval stays the upper limit until you choose zerk's longer one with zerk adopt.\n",
        counted(offered, "point"));
  }
}

}  // namespace zerk
