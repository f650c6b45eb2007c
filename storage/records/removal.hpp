#pragma once
// Takes a subject away: as a mistake, or as a duplicate of another.

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// Its orders and its audit trail stay. Close the open orders first.
void remove_subject(Database& db, SubjectId id);

/// Gives the orders and the work of one task to another.
void move_task_records(Database& db, SubjectId from, TaskId from_task, SubjectId into, TaskId into_task);
/// Gives `into` the audit trail and the names of `from`, and then removes `from`. Move its tasks' records first.
void absorb_subject(Database& db, SubjectId from, SubjectId into);

/// Writes the subject's present names into its orders, the closed ones too.
void relabel_orders(Database& db, SubjectId id);

}  // namespace zerk
