// The list of work done, which grows for as long as the plant runs.
#include "storage/lists/selection.hpp"
#include "storage/lists/stored_lists.hpp"
#include "storage/lists/work_page.hpp"

namespace zerk {
namespace {

constexpr std::array service_fields{
    ListField{"id", FieldType::whole, "services.id"},
    ListField{"asset"},
    ListField{"point"},
    choice_field<TaskKind>("task"),
    ListField{"at", FieldType::time},
    ListField{"by", FieldType::text, "done_by"},
    ListField{"quantity_g", FieldType::number},
    ListField{"lubricant", FieldType::text, "services.lubricant"},
    ListField{"note"},
    ListField{"on_time", FieldType::flag},
    ListField{"right_lubricant", FieldType::flag},
    ListField{"right_amount", FieldType::flag},
    ListField{"order_id", FieldType::whole},
    ListField{"point_id", FieldType::whole, "subject"},
    ListField{"title"},
    ListField{"count", FieldType::whole},
    ListField{"task_id", FieldType::whole},
    ListField{"strokes", FieldType::number},
    ListField{"oil_l", FieldType::number, "services.oil_l"},
    ListField{"finding"},
    ListField{"warning"},
    ListField{"history", FieldType::flag},
    ListField{"partial", FieldType::flag},
    ListField{"minutes", FieldType::number},
    ListField{"crew", FieldType::text, "services.crew"},
};

/// Work on a shared sump has a record for each of its points, and a list holds one of those.
void choose_records(const Database& db, Selection& rows, ListQuery& query) {
  const auto asset = take_asset(db, query);
  if (asset) rows.where("+asset = " + rows.bound(*asset));
  if (const auto id = query.take("id")) {
    rows.where("services.id = " + rows.bound(*id));
  } else if (const auto subject = query.take("point_id")) {
    rows.where("subject = " + rows.bound(*subject));
  } else if (asset) {
    rows.where(
        fmt::format("services.id IN (SELECT min(id) FROM services WHERE subject IN {} GROUP BY coalesce(copy_of, id))",
                    subjects_of_asset(rows.bound(*asset))));
  } else {
    rows.where("copy_of IS NULL");
  }
}

std::int64_t select_services(const Database& db, ListQuery& query, const RowVisitor& visit) {
  Selection rows("services CROSS JOIN subjects ON subjects.id = subject", "at DESC, services.id DESC");
  const auto chosen = choose_work_page(db, query, query.sort ? service_fields.at(*query.sort).name : "");
  if (chosen) rows.expect(chosen->total);
  if (chosen && chosen->ids) {
    rows.where_in("services.id", *chosen->ids);
    query.filters.clear();
    query.search.clear();
  } else {
    rows.where("NOT undone");
    rows.take_period(query, "at");
    if (const auto questioned = query.take("questioned")) rows.where("(warning != '') = " + rows.bound(*questioned));
    choose_records(db, rows, query);
  }
  return rows.page(db, service_fields, query, visit);
}

}  // namespace

const StoredList service_list{service_fields, select_services};

}  // namespace zerk
