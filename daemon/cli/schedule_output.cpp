#include "daemon/cli/schedule_output.hpp"

#include "daemon/api/comparison.hpp"
#include "daemon/cli/command.hpp"
#include "daemon/cli/printing.hpp"
#include "daemon/json/records.hpp"
#include "daemon/plant/due_statuses.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/orders/briefing.hpp"

namespace zerk {
namespace {

std::vector<SubjectId> subjects_named(Database& db, const std::vector<std::string>& assets) {
  if (assets.empty()) return all_subjects(db);
  std::vector<SubjectId> ids;
  for (const std::string& asset : assets) {
    auto found = points_of_asset(db, asset);
    if (const auto lot = find_subject(db, SubjectKind::lot, asset, default_point)) found.push_back(*lot);
    if (found.empty()) throw CommandFailure(fmt::format("there is no asset or lot {}", quote(asset)));
    ids.insert(ids.end(), found.begin(), found.end());
  }
  return ids;
}

std::vector<DueStatus> soonest_first(Plant& plant, const std::vector<SubjectId>& ids, Time at) {
  std::vector<DueStatus> rows;
  std::set<SubjectId> left(ids.begin(), ids.end());
  while (!left.empty()) {
    const auto group = group_of(plant, *left.begin());
    for (DueStatus& row : due_statuses_of_group(plant, group, at)) {
      if (left.contains(row.subject)) rows.push_back(std::move(row));
    }
    for (const SubjectId member : group) left.erase(member);
  }
  std::ranges::sort(rows, {}, [](const DueStatus& row) { return std::tuple(row.forecast.due, row.subject, row.task); });
  return rows;
}

json::object explained_row(const DueStatus& row, const Subject& subject, Time at, const Zone& zone) {
  const Assessment& assessment = *subject.assessment;
  json::object object = due_status_json(row, subject.listing);
  object["reason"] = reason_for(row, at, zone);
  // The factors lead to the lubricant's interval, and say nothing of fatigue.
  const bool lubrication = row.forecast.limit != Limit::fatigue;
  object["method"] = lubrication ? assessment.method : "fatigue";
  object["base_interval_h"] = lubrication ? assessment.base_interval_h : row.interval_h;
  object["factors"] = lubrication ? json_list(assessment.factors, factor_json) : json::array();
  json::array assumptions = json_list(assessment.assumptions);
  if (!row.since) assumptions.emplace_back("The last service is not known, so the date is a place in the first round.");
  object["assumptions"] = std::move(assumptions);
  object["warnings"] = json_list(assessment.warnings);
  json::object cells;
  for (const auto& [column, text] : subject.stored.cells) cells[column] = text;
  object["cells"] = std::move(cells);
  return object;
}

std::string row_note(const DueStatus& row, const Subject& subject, Time at) {
  std::vector<std::string> notes;
  if (subject.listing.status == Status::laid_up) notes.emplace_back("laid up");
  if (row.forecast.due < at) notes.emplace_back("overdue");
  if (!row.since) notes.emplace_back("last service unknown");
  if (!row.scope.empty()) notes.push_back("sump " + subject.listing.sump);
  if (const auto count = std::ssize(subject.assessment->assumptions); count > 0)
    notes.push_back(fmt::format("{} assumed", count));
  if (const auto count = std::ssize(subject.assessment->warnings); count > 0)
    notes.push_back(counted(count, "warning"));
  return join(notes, ", ");
}

void print_row_reasons(const DueStatus& row, const Subject& subject, Time at, const Zone& zone) {
  const Assessment& assessment = *subject.assessment;
  std::vector<std::string> lines{reason_for(row, at, zone)};
  if (row.forecast.limit != Limit::fatigue) {
    lines.push_back(fmt::format("Base interval {} h: {}", shown(assessment.base_interval_h), assessment.base_reason));
    for (const Factor& factor : assessment.factors)
      lines.push_back(fmt::format("× {:.3f}: {}", factor.value, factor.reason));
  }
  for (const std::string& text : assessment.assumptions) lines.push_back("Assumed: " + text);
  for (const std::string& text : assessment.warnings) lines.push_back("Warning: " + text);
  print_list(fmt::format("{}, {}", printable(subject.name()), name_of(row.task)), lines);
}

}  // namespace

void print_schedule(Plant& plant, const ScheduleView& view) {
  const Zone& zone = plant.rules().zone;
  const auto rows = soonest_first(plant, subjects_named(plant.db(), view.assets), view.at);
  if (view.json) {
    const char* before = "";
    fmt::print("[");
    for (const DueStatus& row : rows) {
      fmt::print("{}{}", std::exchange(before, ",\n"),
                 json_text(explained_row(row, plant.subject(row.subject).value(), view.at, zone)));
    }
    return fmt::print("]\n");
  }
  if (rows.empty()) return fmt::print("Nothing is scheduled.\n");

  TextTable table(
      {"Due", "Asset", "Point", "Task", ">Used", ">Run h", ">Measured", ">Interval h", ">Grams", "Lubricant", "Notes"});
  for (const DueStatus& row : rows) {
    const Subject subject = plant.subject(row.subject).value();
    table.add({row.forecast.due < latest ? zone.date_time(row.forecast.due) : "never", subject.listing.asset,
               subject.listing.point, std::string(name_of(row.task)), shown(row.forecast.used * 100) + " %",
               shown(row.run_hours), shown(row.measured * 100) + " %", shown(row.interval_h), shown(row.quantity_g, 1),
               subject.listing.lubricant, row_note(row, subject, view.at)});
  }
  table.print();
  if (view.assets.empty()) {
    return fmt::print("\nAs of {} {}. --explain ASSET gives the factors, assumptions and warnings.\n",
                      zone.date_time(view.at), zone.name());
  }
  for (const DueStatus& row : rows) print_row_reasons(row, plant.subject(row.subject).value(), view.at, zone);
}

void print_comparison(Database& db, bool as_json) {
  const json::object comparison = comparison_json(db);
  if (as_json) return print_json(comparison);
  if (comparison.at("items").as_array().empty())
    return fmt::print("No row gives current_interval_days, so there is nothing to compare.\n");
  const auto figure = [](const json::value& row, std::string_view name, int decimals = 0) {
    return row.at(name).is_number() ? shown(row.at(name).to_number<double>(), decimals) : "";
  };
  TextTable table({"Asset", "Point", "Verdict", ">Days now", ">Days needed", ">Jobs a year now", ">needed",
                   ">kg a year now", ">needed"});
  for (const json::value& row : comparison.at("items").as_array()) {
    const auto text = [&](std::string_view name) { return std::string(row.at(name).as_string()); };
    table.add({text("asset"), text("point"), text("verdict"), figure(row, "current_interval_days"),
               figure(row, "interval_days"), figure(row, "current_jobs_per_year", 1), figure(row, "jobs_per_year", 1),
               figure(row, "current_kg_per_year", 2), figure(row, "kg_per_year", 2)});
  }
  table.print();
  const json::value& all = comparison.at("summary");
  fmt::print(
      "\n{} starved, {} right, {} overgreased. A year now takes {} jobs and {} kg; it would take {} jobs and {} kg.\n",
      figure(all, "starved"), figure(all, "right"), figure(all, "overgreased"), figure(all, "current_jobs_per_year"),
      figure(all, "current_kg_per_year", 1), figure(all, "jobs_per_year"), figure(all, "kg_per_year", 1));
}

}  // namespace zerk
