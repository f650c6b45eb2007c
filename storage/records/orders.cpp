#include "storage/records/orders.hpp"

#include "scheduler/core/text.hpp"
#include "storage/db/sql.hpp"

namespace zerk {
namespace {

/// Calls `use` with every field but the id, in the order of order_columns.
template <class AnOrder, class Use>
auto with_fields(AnOrder& order, const Use& use) {
  auto& told = order.briefing;
  return use(order.subject, order.scope, order.task, order.cause, told.asset, told.point, told.description, told.area,
             told.route, told.crew, told.priority, told.quantity_g, told.strokes, told.lubricant, told.reason,
             told.instructions, order.status, order.assignee, order.raised, order.due, order.deferred_until,
             order.closed, order.closed_by, order.note, order.quiet_until, order.lateness_told, order.task_id,
             told.title, told.count, told.minutes, told.machine_state, told.minutes_assumed, order.covered_by,
             told.oil_l, told.purge, told.held_by, order.used_when_raised, order.put_off_to_used, order.escalated,
             order.warning, told.caution, order.planned, order.released_until, told.external_id, order.work_order);
}

template <class... Values>
std::vector<Order> orders_where(const Database& db, std::string_view condition, const Values&... values) {
  std::vector<Order> orders;
  Query query(db, fmt::format("SELECT {} FROM orders WHERE {}", order_columns, condition), values...);
  while (query.next()) orders.push_back(read_order(query));
  return orders;
}

}  // namespace

Order read_order(Query& query) {
  Order order;
  with_fields(order, [&](auto&... fields) { query.read(order.id, fields...); });
  return order;
}

std::optional<Order> load_order(const Database& db, OrderId id) {
  auto orders = orders_where(db, "id = ?", id);
  return orders.empty() ? std::nullopt : std::optional(std::move(orders.front()));
}

void save_order(Database& db, Order& order) {
  constexpr std::string_view columns = order_columns.substr(order_columns.find(' '));
  static const std::string blanks = join(std::vector(split(columns, ',').size(), std::string_view("?")), ", ");
  static const std::string insert = fmt::format("INSERT INTO orders ({}) VALUES ({})", columns, blanks);
  static const std::string update = fmt::format("UPDATE orders SET ({}) = ({}) WHERE id = ?", columns, blanks);
  with_fields(order, [&](const auto&... fields) {
    if (order.id == 0) {
      order.id = insert_row(db, insert, fields...);
    } else {
      run_sql(db, update, fields..., order.id);
    }
  });
}

bool was_cancelled_by(const Database& db, OrderId id, std::string_view by) {
  return Query(db, "SELECT 1 FROM orders WHERE id = ? AND status = 'cancelled' AND closed_by = ?", id, by).next();
}

std::vector<Order> open_orders(const Database& db) { return orders_where(db, "closed IS NULL ORDER BY due, id"); }
std::vector<Order> all_orders(const Database& db) { return orders_where(db, "1 ORDER BY due, id"); }

std::vector<Order> open_orders_of(const Database& db, SubjectId subject, EntityId scope) {
  auto orders = orders_where(db, "subject = ? AND closed IS NULL", subject);
  if (scope == 0) return orders;
  for (Order& shared : orders_where(db, "scope_id = ? AND scope_id != 0 AND closed IS NULL", scope)) {
    if (shared.subject != subject) orders.push_back(std::move(shared));
  }
  return orders;
}

std::vector<Order> latest_orders_of(const Database& db, SubjectId subject, EntityId scope, int most) {
  return orders_where(db, R"(id IN (SELECT id FROM orders WHERE subject = ?
                                    UNION SELECT id FROM orders WHERE scope_id = ? AND scope_id != 0)
                             ORDER BY id DESC LIMIT ?)",
                      subject, scope, most);
}

std::vector<Order> orders_covered_by(const Database& db, std::int64_t service) {
  return orders_where(db, "covered_by = ? ORDER BY id", service);
}

std::vector<Order> live_orders_of(const Database& db, SubjectId subject) {
  return orders_where(db, "subject = ? AND (closed IS NULL OR quiet_until IS NOT NULL)", subject);
}

std::vector<Order> put_off_orders(const Database& db, Time now) {
  return orders_where(db, fmt::format("{} ORDER BY due, id", put_off_condition), now);
}

void number_order(Database& db, OrderId id, Day planned, std::string_view work_order) {
  run_sql(db, "UPDATE orders SET planned = ?, work_order = ? WHERE id = ?", planned, work_order, id);
}

std::vector<Order> orders_numbered(const Database& db, std::string_view work_order) {
  return orders_where(db, "work_order = ? AND work_order != '' ORDER BY id", work_order);
}

std::vector<Order> numbered_orders(const Database& db, Day first, Day last) {
  return orders_where(db, "planned BETWEEN ? AND ? AND work_order != ''", first, last);
}

std::optional<Order> latest_order_for(const Database& db, SubjectId subject, TaskKey task) {
  auto orders = orders_where(db, "subject = ? AND task = ? AND task_id = ? ORDER BY id DESC LIMIT 1", subject,
                             task.kind, task.id);
  return orders.empty() ? std::nullopt : std::optional(std::move(orders.front()));
}

OrderId last_order_id(const Database& db) {
  return select_one<OrderId>(db, "SELECT seq FROM sqlite_sequence WHERE name = 'orders'").value_or(0);
}

std::optional<Order> inspection_still_needed(const Database& db, SubjectId subject) {
  auto orders = orders_where(db, R"(subject = ? AND task = 'inspect' AND (closed IS NULL OR quiet_until IS NOT NULL)
                                    ORDER BY closed IS NULL DESC, id DESC)",
                             subject);
  return orders.empty() ? std::nullopt : std::optional(std::move(orders.front()));
}

std::optional<SubjectId> lot_with_inspection(const Database& db, EntityId store) {
  return select_one<SubjectId>(db,
                               R"(SELECT subject FROM orders WHERE scope_id = ? AND scope_id != 0 AND task = 'inspect'
                                      AND (closed IS NULL OR quiet_until IS NOT NULL) ORDER BY closed IS NULL DESC)",
                               store);
}

}  // namespace zerk
