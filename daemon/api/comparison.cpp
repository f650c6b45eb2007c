#include "daemon/api/comparison.hpp"

#include "daemon/api/lists.hpp"
#include "scheduler/planning/comparison.hpp"
#include "storage/lists/reports.hpp"

namespace zerk {
namespace {

constexpr std::array comparison_fields{
    ListField{"asset"},
    ListField{"point"},
    ListField{"description"},
    ListField{"area"},
    choice_field<Verdict>("verdict"),
    ListField{"current_interval_days", FieldType::number},
    ListField{"interval_days", FieldType::number},
    ListField{"ratio", FieldType::number},
    ListField{"current_jobs_per_year", FieldType::number},
    ListField{"jobs_per_year", FieldType::number},
    ListField{"current_kg_per_year", FieldType::number},
    ListField{"kg_per_year", FieldType::number},
    ListField{"point_id", FieldType::whole},
    choice_field<Adoption>("adoption"),
};

struct PlantComparison {
  std::vector<ListRow> rows;
  json::object summary;
};

PlantComparison compare_plant(const Database& db) {
  PlantComparison all;
  std::array<std::int64_t, all_names<Verdict>.size()> counts{};
  std::int64_t offered = 0, adopted = 0;
  YearlyWork today, planned;
  visit_compared_jobs(db, [&](const ComparedJob& job) {
    const auto one = compare_with_today(job);
    if (!one) return;
    ++counts[static_cast<std::size_t>(one->verdict)];
    offered += one->adoption == Adoption::offered ? 1 : 0;
    adopted += one->adoption == Adoption::adopted ? 1 : 0;
    today += one->today;
    planned += one->planned;
    all.rows.push_back({job.asset, job.point, job.description, job.area, list_word(one->verdict), one->current_days,
                        one->interval_days, one->ratio, one->today.jobs, one->planned.jobs, one->today.kg,
                        one->planned.kg, job.subject, list_word(one->adoption)});
  });
  const std::size_t ratio = field_index(comparison_fields, "ratio").value();
  std::ranges::stable_sort(all.rows, std::greater(), [&](const ListRow& row) { return std::get<double>(row[ratio]); });
  all.summary = {{"current_jobs_per_year", today.jobs},
                 {"jobs_per_year", planned.jobs},
                 {"current_kg_per_year", today.kg},
                 {"kg_per_year", planned.kg},
                 {"offered", offered},
                 {"adopted", adopted}};
  for (std::size_t i = 0; i < counts.size(); ++i) all.summary[all_names<Verdict>[i]] = counts[i];
  return all;
}

}  // namespace

json::object comparison_json(const Database& db) {
  const PlantComparison all = compare_plant(db);
  return {{"items", json_list(all.rows, [](const ListRow& row) { return row_json(comparison_fields, row); })},
          {"total", all.rows.size()},
          {"summary", all.summary}};
}

void add_comparison_route(ApiRoutes& routes) {
  routes.add("list_comparison", [](const ApiCall& call) {
    PlantComparison all = call.host.query(compare_plant);
    return list_answer(call, comparison_fields, std::move(all.rows), {{"summary", all.summary}});
  });
}

}  // namespace zerk
