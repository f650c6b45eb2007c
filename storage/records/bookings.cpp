#include "storage/records/bookings.hpp"

#include "storage/db/sql.hpp"

namespace zerk {
namespace {

std::vector<Booking> read_bookings(Query&& query) {
  std::vector<Booking> bookings;
  for (Booking each; query.next(each.subject, each.task.kind, each.task.id, each.day, each.opens, each.due_by,
                                each.assignee, each.by, each.work_order);) {
    bookings.push_back(each);
  }
  return bookings;
}

}  // namespace

void save_booking(Database& db, const Booking& booking) {
  run_sql(db, "REPLACE INTO bookings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", booking.subject, booking.task.kind,
          booking.task.id, booking.day, booking.opens, booking.due_by, booking.assignee, booking.by,
          booking.work_order);
}

void remove_booking(Database& db, const Booking& booking) {
  run_sql(db, "DELETE FROM bookings WHERE subject = ? AND task = ? AND task_id = ? AND day = ?", booking.subject,
          booking.task.kind, booking.task.id, booking.day);
}

void remove_bookings_before(Database& db, Day day) { run_sql(db, "DELETE FROM bookings WHERE day < ?", day); }

std::vector<Booking> bookings_of(const Database& db, SubjectId subject, TaskKey task, Day from) {
  return read_bookings(
      Query(db, "SELECT * FROM bookings WHERE subject = ? AND task = ? AND task_id = ? AND day >= ? ORDER BY day",
            subject, task.kind, task.id, from));
}

std::vector<Booking> bookings_from(const Database& db, Day day) {
  return read_bookings(Query(db, "SELECT * FROM bookings WHERE day >= ? ORDER BY +subject, day", day));
}

std::vector<Booking> bookings_numbered(const Database& db, std::string_view work_order) {
  return read_bookings(Query(db, "SELECT * FROM bookings WHERE work_order = ? AND work_order != ''", work_order));
}

}  // namespace zerk
