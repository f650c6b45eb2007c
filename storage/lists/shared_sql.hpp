#pragma once

#include <string_view>

namespace zerk {

/// Joins a row of `schedule` to its subject, and to its open order: its own, or its sump's.
inline constexpr std::string_view subject_and_order_of_job = R"(
    CROSS JOIN subjects ON subjects.id = schedule.subject
    LEFT JOIN orders ON orders.id = coalesce(
      (SELECT id FROM orders AS own INDEXED BY one_open_order
       WHERE own.subject = schedule.subject AND own.task = schedule.task AND own.closed IS NULL),
      (SELECT id FROM orders AS shared
       WHERE shared.scope = schedule.scope AND shared.task = schedule.task AND shared.closed IS NULL
         AND shared.scope != '')))";

}  // namespace zerk
