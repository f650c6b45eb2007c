#include "connectors/tables/rows/repeated_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/register/point.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk::tables {
namespace {

std::string point_key(const TableRow& job) {
  const auto point = cell(job.cells, "point");
  return fmt::format("{}\n{}", cell(job.cells, "asset"), point.empty() ? default_point : point);
}

/// "Grease", "Lubricate" and no title at all name the same job.
std::string job_key(const TableRow& job) {
  const TitleMeaning meaning = read_task(job.cells);
  const bool is_usual_job = meaning.plain && meaning.kind.value_or(TaskKind::grease) == TaskKind::grease;
  return fmt::format("{}\n{}", point_key(job), is_usual_job ? "" : name_key(cell(job.cells, "task")));
}

/// A tag such as P-101 is one machine, in whichever section it stands.
bool is_unique_name(std::string_view name) {
  return name.find(' ') == std::string_view::npos && name.find_first_of("0123456789") != std::string_view::npos;
}

}  // namespace

void RepeatedNames::name_by_area(std::vector<TableRow>& jobs, bool area_is_section) {
  const std::string asset(cell(jobs.front().cells, "asset")), area(cell(jobs.front().cells, "area"));
  if (area.empty()) return;
  const std::string with_area = fmt::format("{} ({})", asset, area);
  const bool is_stored = stored_names_.contains(with_area);
  if (!is_stored && first_areas_.try_emplace(asset, area).first->second == area) return;
  const bool is_other_machine =
      is_stored || (area_is_section && !is_unique_name(asset)) || rows_with_key_.contains(job_key(jobs.front()));
  const auto [name, is_new] = names_in_areas_.try_emplace(with_area, is_other_machine ? with_area : asset);
  if (name->second == asset) return;
  for (TableRow& job : jobs) job.cells["asset"] = name->second;
  if (is_new)
    jobs.front().note("asset", asset,
                      "another area has a machine of this name, so this one has its area added to its name");
}

std::string RepeatedNames::number_for(const std::vector<TableRow>& rows, const std::vector<std::string>& keys) {
  std::string content;
  for (const TableRow& row : rows) {
    for (const auto& [column, text] : row.cells) content.append(column).append("\n").append(text).append("\n");
    for (const Fault& fault : row.faults) content.append(fault.value).append("\n");
  }
  const auto [known, is_new] = numbers_by_content_.try_emplace(std::hash<std::string>()(content), 0);
  if (is_new) {
    for (const std::string& key : keys) known->second = std::max(known->second, rows_with_key_[key] + 1);
    for (const std::string& key : keys) rows_with_key_[key] = known->second;
  }
  return known->second > 1 ? fmt::format(" ({})", known->second) : "";
}

std::string RepeatedNames::rename_jobs(std::vector<TableRow>& jobs, bool area_is_section) {
  if (cell(jobs.front().cells, "asset").empty()) return "";
  name_by_area(jobs, area_is_section);
  std::vector<std::string> keys;
  for (const TableRow& job : jobs) {
    keys.push_back(job_key(job));
    // A point has one bearing, so a row with another is for another point, whatever its task.
    const auto bearing = cell(job.cells, "bearing");
    if (bearing.empty()) continue;
    const auto [first, is_first] = bearings_.try_emplace(point_key(job), bearing);
    if (is_first || first->second != bearing) keys.push_back(point_key(job));
  }
  std::string number = number_for(jobs, keys);
  if (number.empty()) return "";
  for (TableRow& job : jobs) {
    std::string& point = job.cells["point"];
    if (point.empty()) point = default_point;
    point += number;
  }
  TableRow& first = jobs.front();
  first.note("asset", cell(first.cells, "asset"),
             fmt::format("an earlier row has the same names but other cells, so this one is the point {}",
                         quote(cell(first.cells, "point"))));
  return number;
}

void RepeatedNames::rename_lot(TableRow& lot) {
  const std::string name(cell(lot.cells, "lot"));
  const std::string number = name.empty() ? "" : number_for({lot}, {name});
  if (number.empty()) return;
  lot.cells["lot"] += number;
  lot.note("lot", name, "an earlier row has the same name but other cells, so this one is numbered");
}

std::pair<std::string_view, std::string_view> split_number(std::string_view point) {
  const auto start = point.rfind(" (");
  const bool has_number = start != std::string_view::npos && point.ends_with(')') && point.size() - start <= 5 &&
                          parse_number(point.substr(start + 2, point.size() - start - 3));
  return has_number ? std::pair(point.substr(0, start), point.substr(start)) : std::pair(point, std::string_view());
}

}  // namespace zerk::tables
