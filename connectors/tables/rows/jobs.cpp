#include "connectors/tables/rows/jobs.hpp"

#include "scheduler/methods/lubrication.hpp"

namespace zerk::tables {
namespace {

bool is_amount(const Statement& said) {
  return said.column == "quantity_g" || said.column == "oil_l" || said.column == "strokes";
}
bool is_interval(const Statement& said) {
  return said.column == "interval_h" || said.column == "interval_days" || said.column == "interval_note";
}

/// A lubricant's name outranks its heading.
Job job_of(const Statement& said, const Knowledge& knowledge) {
  const auto kind = said.column == "lubricant" ? kind_of_lubricant(said.text, knowledge) : std::nullopt;
  return !kind || is_side_job(said.job) ? said.job : kind == LubricantKind::oil ? Job::oil : Job::grease;
}

/// What a general statement is about, in a row that has both grease and oil.
Job job_by_content(const Statement& said, const Knowledge& knowledge) {
  if (said.column == "strokes" || (said.amount && said.amount->strokes)) return Job::grease;
  if (said.amount && said.amount->amount && (said.field->other_unit.empty() || !said.amount->amount->unit.empty())) {
    const std::string& unit = said.amount->amount->unit.empty() ? said.field->implied : said.amount->amount->unit;
    if (!unit.empty()) return find_unit(Unit::gram, unit) != nullptr || said.end != End::none ? Job::grease : Job::oil;
  }
  if (said.column == "bearing" || said.column == "frame" || said.column == "count") return Job::grease;
  return job_of(said, knowledge);
}

/// Whether a side job shares it with the main one.
bool is_shared_with_side_job(const Statement& said) {
  const Column* column = find_column(register_columns(), said.column);
  if (column == nullptr) return !said.column.starts_with(remarks_under);
  return (column->level != ColumnLevel::task && said.column != "lubrication") || said.column == "lubricant";
}

}  // namespace

std::vector<RowJob> jobs_of(const RowStatements& row, const Knowledge& knowledge) {
  std::set<Job> named;
  std::set<std::pair<Job, End>> ends;
  bool has_general_work = false;
  for (const Statement& said : row.all) {
    if (!said.says_something() && said.column != "point") continue;
    if (said.end != End::none) ends.emplace(said.job, said.end);
    if (!is_amount(said) && !is_interval(said) && (said.column != "lubricant" || said.job == Job::any)) continue;
    said.job == Job::any ? void(has_general_work = true) : void(named.insert(job_of(said, knowledge)));
  }
  // A motor's bearings in a sheet that also has its gearbox's oil are greased, even where no grease is given.
  const bool has_grease_columns = std::ranges::count(row.all, Job::grease, &Statement::job) > 0;
  if (has_grease_columns && (ends.contains({Job::any, End::drive}) || ends.contains({Job::any, End::other})))
    named.insert(Job::grease);

  std::vector<RowJob> jobs;
  const bool has_both = named.contains(Job::grease) && named.contains(Job::oil);
  const auto add = [&](Job job) {
    const std::size_t before = jobs.size();
    for (const End end : {End::drive, End::other}) {
      const bool shares_ends = !is_side_job(job) && (job != Job::oil || !has_both);
      if (ends.contains({job, end}) || (shares_ends && ends.contains({Job::any, end}))) jobs.push_back({job, end});
    }
    if (jobs.size() == before) jobs.push_back({job, End::none, has_both && job != Job::grease && ends.empty()});
  };
  if (!named.contains(Job::grease) && !named.contains(Job::oil) &&
      (named.empty() || has_general_work || row.says("task") || row.says("bearing") || row.says("frame")))
    add(Job::any);
  for (const Job job : named) add(job);
  return jobs;
}

std::vector<const Statement*> statements_for(const RowJob& job, const std::vector<RowJob>& all,
                                             const RowStatements& row, const Knowledge& knowledge) {
  const auto has = [&](Job wanted) { return std::ranges::count(all, wanted, &RowJob::job) > 0; };
  const bool has_both = has(Job::grease) && has(Job::oil);
  // A side job is about the oil, if the row has any.
  const Job main = !is_side_job(job.job) ? job.job : has(Job::oil) ? Job::oil : all.front().job;
  const auto holds = [&](const Statement& said) {
    if (said.end != End::none && said.end != job.end &&
        (said.column != "point" || job.end != End::none || said.end != End::drive))
      return false;
    if (is_side_job(said.job)) return said.job == job.job;
    if (is_side_job(job.job) && !is_shared_with_side_job(said)) return false;
    if (!has_both) return true;
    const Job about = said.job == Job::any ? job_by_content(said, knowledge) : job_of(said, knowledge);
    return about == main ||
           (about == Job::any && said.column != "lubrication" && said.column != "task" && said.column != "lubricant");
  };
  std::vector<const Statement*> chosen;
  for (const Statement& said : row.all) {
    if (holds(said)) chosen.push_back(&said);
  }
  if (all.size() == 1) return chosen;
  const auto is_general = [](const Statement* said) { return said->job == Job::any && said->end == End::none; };
  const std::vector<const Statement*> candidates = chosen;
  std::erase_if(chosen, [&](const Statement* said) {
    return is_general(said) && (is_amount(*said) || is_interval(*said)) &&
           std::ranges::any_of(candidates, [&](const Statement* other) {
             return !is_general(other) && other->says_something() &&
                    (is_amount(*said) ? is_amount(*other) : is_interval(*other));
           });
  });
  return chosen;
}

}  // namespace zerk::tables
