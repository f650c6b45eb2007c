#pragma once
// Records of work that differ only in their time, point, amount and remarks form a group. For storage/ alone.

#include <vector>

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"
#include "storage/lists/list.hpp"

namespace zerk {

struct WorkGroup {
  std::int64_t id = 0;
  /// Those in the period.
  std::int64_t records = 0;
  /// No record lies outside these.
  Time earliest, latest;
  /// Its place in the sort by one of the groups' own fields. Groups with equal values share a place.
  std::int64_t rank = 0;
  /// Only for a search.
  std::string texts;
};

/// What the indexes tell of a record.
struct WorkEntry {
  std::int64_t id = 0;
  Time at;
  SubjectId subject = 0;
  std::int64_t group = 0;
};

/// Numbers values that come in their sorted order, with one number for those that sort as equal.
class Ranking {
 public:
  std::int64_t rank_of(ListValue value);

 private:
  ListValue last_;
  std::int64_t rank_ = 0;
};

/// Whether all the records of a group have the same value in this field of the list.
bool is_group_field(std::string_view name);

/// The groups that have records in the period and pass the query's filters, which must all be on their own fields.
/// `sort` is one of those too, or empty.
std::vector<WorkGroup> work_groups(const Database& db, const ListQuery& query, Span period, std::string_view sort);

/// SQL for the number of a group's records from one parameter's time up to another's.
std::string records_between(std::string_view from, std::string_view to);

}  // namespace zerk
