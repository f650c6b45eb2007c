// The list of work done, which grows for as long as the plant runs.
#include "storage/lists/selection.hpp"
#include "storage/lists/stored_lists.hpp"
#include "storage/lists/work_page.hpp"

namespace zerk {
namespace {

/// A join would look up the names of each record that is sorted, and not only of those on the page.
constexpr std::string_view asset_of_record = "(SELECT asset FROM subjects WHERE subjects.id = subject)";

constexpr std::array service_fields{
    ListField{"id", FieldType::whole},
    ListField{"asset", FieldType::text, asset_of_record},
    ListField{"point", FieldType::text, "(SELECT point FROM subjects WHERE subjects.id = subject)"},
    choice_field<TaskKind>("task"),
    ListField{"at", FieldType::time},
    ListField{"by", FieldType::text, "done_by"},
    ListField{"quantity_g", FieldType::number},
    ListField{"lubricant"},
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
    ListField{"oil_l", FieldType::number},
    ListField{"finding"},
    ListField{"warning"},
    ListField{"history", FieldType::flag},
    ListField{"partial", FieldType::flag},
    ListField{"minutes", FieldType::number},
    ListField{"crew"},
};

/// Work on a shared sump has a record for each of its points, and a list holds one of those.
void choose_records(const Database& db, Selection& rows, ListQuery& query) {
  const auto asset = take_asset(db, query);
  if (asset) rows.where(fmt::format("{} = {}", asset_of_record, rows.bound(*asset)));
  if (const auto id = query.take("id")) {
    rows.where("id = " + rows.bound(*id));
  } else if (const auto subject = query.take("point_id")) {
    // A deleted point leaves its copies of a sump's work behind.
    rows.where(fmt::format("subject = (SELECT id FROM subjects WHERE id = {})", rows.bound(*subject)));
  } else if (asset) {
    rows.where(fmt::format("id IN (SELECT min(id) FROM services WHERE subject IN {} GROUP BY coalesce(copy_of, id))",
                           subjects_of_asset(rows.bound(*asset))));
  } else {
    rows.where("copy_of IS NULL");
  }
}

std::int64_t select_services(const Database& db, ListQuery& query, const RowVisitor& visit) {
  Selection rows("services", "at DESC, id DESC", "id");
  const auto chosen = choose_work_page(db, query, query.sort ? service_fields.at(*query.sort).name : "");
  if (chosen) rows.expect(chosen->total);
  if (chosen && chosen->ids) {
    rows.where_in("id", *chosen->ids);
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
