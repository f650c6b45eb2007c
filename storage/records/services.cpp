#include "storage/records/services.hpp"

#include "storage/db/sql.hpp"

namespace zerk {
namespace {

template <class Use>
void with_service_fields(Service& service, const Use& use) {
  use(service.subject, service.task, service.at, service.order, service.by, service.quantity_g, service.lubricant,
      service.note, service.allowance.mixing, service.copy_of, service.on_time, service.right_lubricant,
      service.right_amount, service.task_id, service.title, service.count, service.allowance.dose, service.strokes,
      service.oil_l, service.finding, service.warning, service.history, service.partial, service.lab_result,
      service.minutes, service.crew);
}

std::vector<Service> services_where(const Database& db, std::string_view condition, std::int64_t id) {
  std::vector<Service> services;
  Query query(db, fmt::format("SELECT {} FROM services WHERE NOT undone AND {}", service_columns, condition), id);
  while (query.next()) services.push_back(read_service(query));
  return services;
}

std::optional<Service> first_of(const std::vector<Service>& services) {
  return services.empty() ? std::nullopt : std::optional(services.front());
}

}  // namespace

Service read_service(Query& query) {
  Service service;
  with_service_fields(service, [&](auto&... fields) { query.read(service.id, fields...); });
  return service;
}

void add_service(Database& db, Service& service) {
  with_service_fields(service, [&](const auto&... fields) {
    service.id = insert_row(
        db,
        "INSERT INTO services VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, "
        "?, ?, NULL)",
        fields...);
  });
}

std::optional<Service> load_service(const Database& db, std::int64_t id) {
  return first_of(services_where(db, "id = ?", id));
}

std::optional<Service> service_of_order(const Database& db, OrderId order) {
  return first_of(services_where(db, "order_id = ? AND copy_of IS NULL", order));
}

std::vector<Service> services_of(const Database& db, SubjectId subject) {
  return services_where(db, "subject = ? ORDER BY at, id", subject);
}

std::int64_t count_services_after(const Database& db, Time time) {
  return *select_one<std::int64_t>(db, "SELECT count(*) FROM services WHERE at > ? AND NOT undone AND copy_of IS NULL",
                                   time);
}

void set_lab_result(Database& db, std::int64_t id, LabResult result) {
  run_sql(db, "UPDATE services SET lab_result = ?2 WHERE id = ?1 OR copy_of = ?1", id, result);
}

void note_spares_drawn(Database& db, std::int64_t service, SparesDrawn drawn) {
  run_sql(db, "INSERT INTO spares_drawn VALUES (?, ?, ?)", service, drawn.lot, drawn.quantity);
}

std::vector<SparesDrawn> spares_drawn_for(const Database& db, std::int64_t service) {
  std::vector<SparesDrawn> all;
  Query query(db, "SELECT lot, quantity FROM spares_drawn WHERE service = ?", service);
  for (SparesDrawn each; query.next(each.lot, each.quantity);) all.push_back(each);
  return all;
}

std::vector<SubjectId> mark_undone(Database& db, std::int64_t id) {
  return select_all<SubjectId>(db, "UPDATE services SET undone = 1 WHERE id = ?1 OR copy_of = ?1 RETURNING subject",
                               id);
}

}  // namespace zerk
