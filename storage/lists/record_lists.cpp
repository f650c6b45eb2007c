#include "scheduler/condition/alarm.hpp"
#include "scheduler/orders/order.hpp"
#include "storage/lists/selection.hpp"
#include "storage/lists/stored_lists.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

constexpr std::array order_fields{
    ListField{"id", FieldType::whole},
    ListField{"asset"},
    ListField{"point"},
    choice_field<TaskKind>("task"),
    choice_field<OrderStatus>("status"),
    choice_field<Priority>("priority"),
    ListField{"crew"},
    ListField{"raised", FieldType::time},
    ListField{"due", FieldType::time},
    ListField{"quantity_g", FieldType::number},
    ListField{"lubricant"},
    ListField{"reason"},
    ListField{"instructions"},
    ListField{"strokes", FieldType::number},
    ListField{"overdue", FieldType::flag, "closed IS NULL AND ?1 > max(due, coalesce(deferred_until, due))"},
    ListField{"assignee"},
    ListField{"deferred_until", FieldType::time},
    ListField{"description"},
    ListField{"area"},
    ListField{"route"},
    ListField{"closed", FieldType::time},
    ListField{"by", FieldType::text, "closed_by"},
    ListField{"note"},
    ListField{"point_id", FieldType::whole, "subject"},
    ListField{"title"},
    ListField{"count", FieldType::whole},
    ListField{"minutes", FieldType::number},
    choice_field<MachineState>("machine_state"),
    ListField{"task_id", FieldType::whole},
    ListField{"minutes_assumed", FieldType::flag},
    choice_field<Cause>("cause"),
    ListField{"put_off_until", FieldType::time,
              "CASE WHEN closed IS NULL AND deferred_until > ?1 THEN deferred_until WHEN status != 'completed' THEN "
              "quiet_until END"},
    ListField{"held_by", FieldType::whole},
    ListField{"purge"},
    ListField{"oil_l", FieldType::number},
    ListField{"warning"},
    ListField{"caution"},
    ListField{"planned", FieldType::day},
    ListField{"external_id"},
    ListField{"work_order"},
};

constexpr std::array alarm_fields{
    ListField{"asset"},
    ListField{"point"},
    choice_field<AlarmKind>("kind", "alarms.kind"),
    ListField{"sensor", FieldType::flag},
    ListField{"since", FieldType::time},
    ListField{"detail"},
    ListField{"point_id", FieldType::whole, "subject"},
    choice_field<Signal>("signal"),
};

constexpr std::array event_fields{
    ListField{"at", FieldType::time},
    ListField{"asset"},
    ListField{"point"},
    ListField{"action"},
    ListField{"by", FieldType::text, "done_by"},
    ListField{"detail"},
    ListField{"order_id", FieldType::whole},
};

constexpr std::array rejection_fields{
    ListField{"at", FieldType::time},  ListField{"source"}, ListField{"topic"},
    choice_field<Rejection>("reason"), ListField{"detail"}, ListField{"payload"},
};

constexpr std::array tag_fields{
    ListField{"tag"},
    ListField{"source"},
    ListField{"last_seen", FieldType::time},
    ListField{"last_value", FieldType::number},
    ListField{"count", FieldType::whole},
};

/// Such a filter need not look through the years of closed orders.
bool keeps_only_open(const ListFilter& filter) {
  if (filter.name == "overdue") return filter.value == ListValue(true);
  return filter.name == "status" &&
         from_name<OrderStatus>(std::get<std::string>(filter.value)) < OrderStatus::completed;
}

/// SQLite counts a whole table by the pages of an index, and a part of one row by row.
std::int64_t count_orders(const Database& db, bool only_closed) {
  return *select_one<std::int64_t>(db, "SELECT count(*) FROM orders") -
         (only_closed ? *select_one<std::int64_t>(db, "SELECT count(*) FROM orders WHERE closed IS NULL") : 0);
}

bool has_order_index(const ListFilter& filter) {
  if (filter.name == "status") return filter.value == ListValue("skipped");
  return filter.name == "asset" || filter.name == "from" || filter.name == "to";
}

/// Whether the index by due date holds all that the query filters and sorts by.
bool is_answered_by_index(const ListQuery& query) {
  constexpr auto held = words("due", "id", "closed", "status", "priority", "task", "crew", "area", "route", "assignee",
                              "asset", "quantity_g");
  const auto is_held = [&](std::string_view name) { return std::ranges::find(held, name) != held.end(); };
  return query.limit && query.search.empty() && std::ranges::all_of(query.filters, is_held, &ListFilter::name) &&
         (!query.sort || is_held(order_fields.at(*query.sort).name));
}

std::int64_t select_orders(const Database& db, ListQuery& query, const RowVisitor& visit) {
  const ListValue state = query.take("state").value_or("all");
  const bool closed = state == ListValue("closed");
  const bool open = state == ListValue("active") || std::ranges::any_of(query.filters, keeps_only_open);
  const bool whole = query.filters.empty() && query.search.empty();
  const bool indexed = open || state == ListValue("put_off") || is_answered_by_index(query) ||
                       std::ranges::any_of(query.filters, has_order_index);
  // Where every order must be read, the table's own order is several times quicker than that of an index.
  Selection rows(indexed ? "orders" : "orders NOT INDEXED", "due, id", "id");
  if (open) rows.where("closed IS NULL");
  if (closed) rows.where("closed IS NOT NULL");
  if (whole && (closed || state == ListValue("all"))) rows.expect(count_orders(db, closed));
  if (state == ListValue("put_off")) rows.where(put_off_condition);
  if (const auto asset = take_asset(db, query)) {
    const std::string name = rows.bound(*asset);
    // The inspection of a store has the store's name, and not that of its lot.
    rows.where(fmt::format("subject IN {} AND asset = {}", subjects_of_asset(name), name));
  }
  rows.take_period(query, "due");
  if (const auto scheduled = query.take("scheduled")) rows.where("(cause = 'schedule') = " + rows.bound(*scheduled));
  return rows.page(db, order_fields, query, visit);
}

std::int64_t select_alarms(const Database& db, ListQuery& query, const RowVisitor& visit) {
  Selection rows("alarms CROSS JOIN subjects ON id = subject", "since DESC, owner, alarms.kind, signal");
  if (const auto owner = query.take("owner")) rows.where("owner = " + rows.bound(*owner));
  if (const auto asset = take_asset(db, query)) rows.where("asset = " + rows.bound(*asset));
  return rows.page(db, alarm_fields, query, visit);
}

std::int64_t select_events(const Database& db, ListQuery& query, const RowVisitor& visit) {
  return Selection("events LEFT JOIN subjects ON subjects.id = subject", "events.id")
      .page(db, event_fields, query, visit);
}

std::int64_t select_rejections(const Database& db, ListQuery& query, const RowVisitor& visit) {
  return Selection("rejections", "id DESC").page(db, rejection_fields, query, visit);
}

std::int64_t select_tags(const Database& db, ListQuery& query, const RowVisitor& visit) {
  Selection rows("unmatched_tags", "tag");
  rows.where("NOT EXISTS (SELECT 1 FROM tags WHERE tag = unmatched_tags.tag AND until IS NULL)");
  return rows.page(db, tag_fields, query, visit);
}

}  // namespace

const StoredList order_list{order_fields, select_orders};
const StoredList alarm_list{alarm_fields, select_alarms};
const StoredList event_list{event_fields, select_events};
const StoredList rejection_list{rejection_fields, select_rejections};
const StoredList tag_list{tag_fields, select_tags};

}  // namespace zerk
