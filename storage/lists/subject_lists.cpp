// The schedule and the register: the lists that are as long as the plant is large.
#include "scheduler/core/task.hpp"
#include "scheduler/register/point.hpp"
#include "storage/lists/schedule_search.hpp"
#include "storage/lists/stored_lists.hpp"
#include "storage/records/schedule.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

constexpr std::array schedule_fields{
    ListField{"asset"},
    ListField{"point"},
    choice_field<TaskKind>("task"),
    ListField{"used", FieldType::number},
    ListField{"run_hours", FieldType::number},
    ListField{"measured", FieldType::number},
    ListField{"interval_h", FieldType::number},
    ListField{"due", FieldType::time, "CASE WHEN due < 7258118400000 THEN due END"},
    ListField{"quantity_g", FieldType::number},
    ListField{"lubricant"},
    ListField{"strokes", FieldType::number},
    ListField{"last_service", FieldType::time, "since"},
    ListField{"estimated", FieldType::flag, "since IS NULL"},
    ListField{"description"},
    ListField{"area"},
    ListField{"route"},
    ListField{"crew"},
    choice_field<Criticality>("criticality"),
    choice_field<Status>("status"),
    ListField{"sump"},
    ListField{"point_id", FieldType::whole, "subject"},
    ListField{"order_id", FieldType::whole},
    ListField{"assignee", FieldType::text, "iif(order_id, (SELECT assignee FROM orders WHERE id = order_id), NULL)"},
    ListField{"title"},
    ListField{"count", FieldType::whole},
    ListField{"minutes", FieldType::number},
    ListField{"minutes_assumed", FieldType::flag},
    choice_field<MachineState>("machine_state"),
    ListField{"task_id", FieldType::whole},
    ListField{
        "reason", FieldType::text,
        "iif(due < 7258118400000, '', coalesce(why_undated, 'It has no date: at its present duty it uses no life.'))"},
    ListField{"method"},
    ListField{"calendar_limit_h", FieldType::number},
    ListField{"put_off_until", FieldType::time, "CASE WHEN not_before < 7258118400000 THEN not_before END"},
    ListField{"oil_l", FieldType::number, oil_of_job},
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
    ListField{"cells", FieldType::cells, "(SELECT cells FROM rows WHERE subject = subjects.id AND own)"},
    ListField{"tasks", FieldType::whole, "has_own_job + (SELECT count(*) - 1 FROM rows WHERE subject = subjects.id)"},
    choice_field<Status>("status"),
};

std::int64_t select_schedule(const Database& db, ListQuery& query, const RowVisitor& visit) {
  if (query.sort == field_index(schedule_fields, "due") && !query.descending) query.sort.reset();
  Selection rows("schedule AS job", "due, subject, task, task_id", "id");
  if (const auto asset = take_asset(db, query)) query.filters.push_back({"asset", *asset});
  search_schedule(db, rows, query);
  if (const auto after = query.take("due_after")) {
    rows.where(fmt::format("due >= {} AND due < {}", rows.bound(*after), unix_ms(latest)));
  }
  if (const auto before = query.take("due_before"))
    rows.where("due < " + rows.bound(std::min(std::get<Time>(*before), latest)));
  if (const auto undated = query.take("undated")) {
    rows.where(fmt::format("due {} {}", *undated == ListValue(true) ? ">=" : "<", unix_ms(latest)));
  }
  return rows.page(db, schedule_fields, query, visit);
}

/// A printed label holds names, which may be former ones by now.
void narrow_by_names(const Database& db, Selection& rows, ListQuery& query) {
  const auto asset = query.take("asset");
  if (!asset) return;
  const auto& name = std::get<std::string>(*asset);
  const auto point = query.take("point");
  if (!point) return rows.where("asset = " + rows.bound(present_name(db, Named::asset, name)));
  rows.where("id = " +
             rows.bound(find_subject(db, SubjectKind::point, name, std::get<std::string>(*point)).value_or(0)));
}

std::int64_t select_points(const Database& db, ListQuery& query, const RowVisitor& visit) {
  Selection rows("subjects", "asset, point", "id");
  rows.where("kind = 'point'");
  narrow_by_names(db, rows, query);
  rows.search_in_words(query);
  return rows.page(db, point_fields, query, visit);
}

}  // namespace

const StoredList schedule_list{schedule_fields, select_schedule};
const StoredList point_list{point_fields, select_points};

}  // namespace zerk
