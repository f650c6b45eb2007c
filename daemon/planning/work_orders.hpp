// A released round as one work order of another maintenance system.
#pragma once

#include "daemon/planning/plan.hpp"
#include "daemon/state/unit_of_work.hpp"
#include "storage/lists/list.hpp"

namespace zerk {

struct Numbered {
  std::int64_t work_orders = 0, orders = 0;
};

/// Gives the released work of each round a number, unless it has one. So a number always means the same work.
Numbered number_work_orders(WriteTx& tx, Days week, const std::optional<std::string>& crew, Time now);

/// A line for each stop, by work order and in walking order.
ListFields work_order_fields();
std::vector<ListRow> work_order_lines(const Database& db, const Zone& zone, Days week,
                                      const std::optional<std::string>& crew);

std::optional<Service> work_of_day(const Database& db, SubjectId subject, TaskKey task, Day day, const Zone& zone);

/// What a number stands for. A repeat has no order of its own until its day, and stays a booking here.
struct WorkOrder {
  std::vector<Order> orders;
  std::vector<Booking> repeats;
};
WorkOrder find_work_order(const Database& db, std::string_view number);

}  // namespace zerk
