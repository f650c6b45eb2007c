#include "storage/records/removal.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

void remove_subject(Database& db, SubjectId id) {
  for (const char* table : {"rows", "tags", "lots_in_stores", "lay_ups", "schedule", "alarms", "watches", "summaries",
                            "reviews", "late_readings", "needs", "voided_subjects", "moved", "bookings", "photos"}) {
    run_sql(db, fmt::format("DELETE FROM {} WHERE subject = ?", table), id);
  }
  run_sql(db, "UPDATE orders SET quiet_until = NULL WHERE subject = ? AND quiet_until IS NOT NULL", id);
  run_sql(db, "DELETE FROM former_names WHERE (kind = 'point' AND id = ?1) OR (kind = 'task' AND parent = ?1)", id);
  run_sql(db, "DELETE FROM merged_subjects WHERE into_id = ?", id);
  run_sql(db, "DELETE FROM subjects WHERE id = ?", id);
}

void move_task_records(Database& db, SubjectId from, TaskId from_task, SubjectId into, TaskId into_task) {
  // Work on a sump that both shared was recorded for each. The duplicate's record takes the place of the copy.
  run_sql(db, R"(
      DELETE FROM services WHERE subject = ?3 AND copy_of IN (SELECT id FROM services WHERE subject = ?1 AND task_id = ?2))",
          from, from_task, into);
  run_sql(db, R"(
      DELETE FROM services WHERE subject = ?1 AND task_id = ?2
        AND copy_of IN (SELECT coalesce(copy_of, id) FROM services WHERE subject = ?3))",
          from, from_task, into);
  for (const char* table : {"orders", "services"}) {
    run_sql(db, fmt::format("UPDATE {} SET subject = ?, task_id = ? WHERE subject = ? AND task_id = ?", table), into,
            into_task, from, from_task);
  }
  run_sql(db, "UPDATE OR IGNORE bookings SET subject = ?, task_id = ? WHERE subject = ? AND task_id = ?", into,
          into_task, from, from_task);
  run_sql(db, "UPDATE OR IGNORE former_names SET parent = ?, id = ? WHERE kind = 'task' AND parent = ? AND id = ?",
          into, into_task, from, from_task);
}

void absorb_subject(Database& db, SubjectId from, SubjectId into) {
  // The orders and work of deleted tasks have not been moved yet.
  for (const char* table : {"orders", "services", "events", "needs", "photos"}) {
    run_sql(db, fmt::format("UPDATE {} SET subject = ? WHERE subject = ?", table), into, from);
  }
  run_sql(db, "UPDATE spares_drawn SET lot = ? WHERE lot = ?", into, from);
  run_sql(db, "UPDATE OR IGNORE voided_subjects SET subject = ? WHERE subject = ?", into, from);
  run_sql(db, "UPDATE former_names SET id = ? WHERE kind = 'point' AND id = ?", into, from);
  run_sql(db, "UPDATE merged_subjects SET into_id = ? WHERE into_id = ?", into, from);
  remove_subject(db, from);
  run_sql(db, "INSERT INTO merged_subjects VALUES (?, ?)", from, into);
}

void relabel_orders(Database& db, SubjectId id) {
  // The inspection of a store has the store's name, and not that of the lot through which it was raised.
  run_sql(db, R"(
      UPDATE orders SET asset = iif(store.id IS NULL, subjects.asset, store.name),
                        point = iif(store.id IS NULL, subjects.point, orders.point)
      FROM subjects, orders AS same LEFT JOIN entities AS store ON store.id = same.scope_id AND store.kind = 'store'
      WHERE orders.subject = ?1 AND subjects.id = ?1 AND same.id = orders.id)",
          id);
}

}  // namespace zerk
