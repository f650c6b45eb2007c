// The schedule and the register: the lists that are as long as the plant is large. Each first asks the directory for
// the subjects that match, and then needs only an index to count and to order them.
#include "scheduler/core/task.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/register/point.hpp"
#include "storage/lists/selection.hpp"
#include "storage/lists/shared_sql.hpp"
#include "storage/lists/stored_lists.hpp"

namespace zerk {
namespace {

constexpr std::array schedule_fields{
    ListField{"asset", FieldType::text, "subjects.asset"},
    ListField{"point", FieldType::text, "subjects.point"},
    choice_field<TaskKind>("task", "schedule.task"),
    ListField{"used", FieldType::number},
    ListField{"run_hours", FieldType::number},
    ListField{"measured", FieldType::number},
    ListField{"interval_h", FieldType::number},
    ListField{"due", FieldType::time, "nullif(schedule.due, 7258118400000)"},
    ListField{"quantity_g", FieldType::number, "schedule.quantity_g"},
    ListField{"lubricant", FieldType::text, "subjects.lubricant"},
    ListField{"strokes", FieldType::number, "schedule.strokes"},
    ListField{"last_service", FieldType::time, "since"},
    ListField{"estimated", FieldType::flag, "since IS NULL"},
    ListField{"description", FieldType::text, "subjects.description"},
    ListField{"area", FieldType::text, "subjects.area"},
    ListField{"route", FieldType::text, "subjects.route"},
    ListField{"crew", FieldType::text, "subjects.crew"},
    choice_field<Criticality>("criticality", "subjects.criticality"),
    choice_field<Status>("status", "subjects.status"),
    ListField{"sump", FieldType::text, "subjects.sump"},
    ListField{"point_id", FieldType::whole, "schedule.subject"},
    ListField{"order_id", FieldType::whole, "orders.id"},
    ListField{"assignee", FieldType::text, "orders.assignee"},
};
static_assert(unix_ms(latest) == 7258118400000);

constexpr std::array point_fields{
    ListField{"id", FieldType::whole},
    ListField{"asset"},
    ListField{"point"},
    ListField{"description"},
    ListField{"area"},
    ListField{"route"},
    ListField{"crew"},
    ListField{"lubricant"},
    ListField{"cells", FieldType::cells, "(SELECT json FROM cells WHERE subject = id)"},
};

/// Moves the query's filters on what `finder` holds, and these words, into one condition on the column `id`.
void narrow_by_directory(Database& db, Selection& rows, std::string_view id, ListQuery& query,
                         const std::vector<std::string>& wanted) {
  const auto directory = Directory::of(db);
  Ticks ticks = directory->everyone();
  bool narrowed = !wanted.empty();
  for (const auto column : words("area", "route", "crew", "criticality", "status")) {
    const auto value = query.take(column);
    if (value) directory->keep_equal(db, ticks, column, std::get<std::string>(*value));
    narrowed = narrowed || value.has_value();
  }
  for (const std::string& word : wanted) directory->keep_with_word(db, ticks, word);
  if (narrowed) rows.where(rows.one_of(id, std::move(ticks)));
  query.search.clear();
}

/// The task is the job's and not the subject's, so a word that names one may be found in either.
bool narrow_by_task_word(Database& db, Selection& rows, const std::string& word) {
  std::vector<std::string_view> tasks;
  std::ranges::copy_if(all_names<TaskKind>, back_inserter(tasks),
                       [&](std::string_view task) { return task.find(word) != std::string_view::npos; });
  if (tasks.empty()) return false;
  const auto directory = Directory::of(db);
  Ticks ticks = directory->everyone();
  directory->keep_with_word(db, ticks, word);
  rows.where(fmt::format("schedule.task IN ('{}') OR {}", join(tasks, "', '"),
                         rows.one_of("schedule.subject", std::move(ticks))));
  return true;
}

/// Keeps only the subjects that can reach the page, so that few rows are joined and sorted. Returns the total before.
std::int64_t shortlist_jobs(Database& db, Selection& rows, const ListQuery& query) {
  const ListField& field = schedule_fields.at(query.sort.value());
  const bool of_order = field.sql.starts_with("orders.");
  const bool of_subject = field.sql.starts_with("subjects.");
  const auto directory = Directory::of(db);
  const std::string key = of_order || of_subject ? "0" : sort_sql(field);
  const std::string_view ranks = of_subject ? std::string_view(directory->ranks(db, field)) : "";
  const auto [ids, total] = rows.shortlist(db, query, "schedule", key + ", due, subject", ranks);
  // Jobs with an order come first, and then the rest in the list's own order.
  constexpr std::string_view or_ordered = R"(
      UNION ALL SELECT subject FROM orders WHERE closed IS NULL
      UNION ALL SELECT subjects.id FROM orders CROSS JOIN subjects ON sump = substr(scope, 6) AND sump != ''
                WHERE closed IS NULL AND scope != '')";
  rows.where(fmt::format("schedule.subject IN (SELECT value FROM json_each({}){})", ids, of_order ? or_ordered : ""));
  return total;
}

std::int64_t select_schedule(Database& db, ListQuery& query, const RowVisitor& visit) {
  if (query.sort == field_index(schedule_fields, "due") && !query.descending) query.sort.reset();
  Selection rows(query.sort ? jobs_by_subject : "schedule", "schedule.due, schedule.subject, schedule.task",
                 "schedule.subject, schedule.task", {{"subjects", subject_of_job}, {"orders", order_of_job}});
  auto wanted = query.search_words();
  std::erase_if(wanted, [&](const std::string& word) { return narrow_by_task_word(db, rows, word); });
  narrow_by_directory(db, rows, "schedule.subject", query, wanted);
  if (const auto after = query.take("due_after")) {
    rows.where(fmt::format("schedule.due >= {} AND schedule.due < {}", rows.bound(*after), unix_ms(latest)));
  }
  if (const auto before = query.take("due_before")) {
    rows.where("schedule.due < " + rows.bound(std::min(std::get<Time>(*before), latest)));
  }
  if (!query.sort || !query.limit) return rows.page(db, schedule_fields, query, visit);
  rows.narrow(schedule_fields, query);
  const std::int64_t total = shortlist_jobs(db, rows, query);
  rows.page(db, schedule_fields, query, visit);
  return total;
}

std::int64_t select_points(Database& db, ListQuery& query, const RowVisitor& visit) {
  Selection rows("subjects", "asset, point", "id", {});
  rows.where("kind = 'point'");
  narrow_by_directory(db, rows, "id", query, query.search_words());
  return rows.page(db, point_fields, query, visit);
}

}  // namespace

const StoredList schedule_list{schedule_fields, select_schedule};
const StoredList point_list{point_fields, select_points};

}  // namespace zerk
