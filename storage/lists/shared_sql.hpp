#pragma once

#include <string_view>

namespace zerk {

/// Left to itself, SQLite scans along the smaller index of dates, and then jumps about in each table that is joined.
inline constexpr std::string_view jobs_by_subject = "schedule INDEXED BY sqlite_autoindex_schedule_1";

/// What joins a row of `schedule` to its subject, and to its open order: its own, or its sump's.
inline constexpr std::string_view subject_of_job = "CROSS JOIN subjects ON subjects.id = schedule.subject";
inline constexpr std::string_view order_of_job = R"(
    LEFT JOIN orders AS own INDEXED BY one_open_order
      ON own.subject = schedule.subject AND own.task = schedule.task AND own.closed IS NULL
    LEFT JOIN orders ON orders.id = coalesce(own.id, iif(schedule.scope = '', NULL,
      (SELECT id FROM orders AS shared
       WHERE shared.scope = schedule.scope AND shared.task = schedule.task AND shared.closed IS NULL
         AND shared.scope != ''))))";

}  // namespace zerk
