// Tasks that follow no maker's method, but only the interval in their own row.

#include <fmt/format.h>

#include <algorithm>

#include "scheduler/methods/assess.hpp"
#include "scheduler/methods/dose.hpp"
#include "scheduler/methods/rules.hpp"

namespace zerk {

Assessment assess_routine(const Point& row, TaskKind kind, const Knowledge& knowledge) {
  Assessment assessment{.task = kind, .method = std::string(name_of(Method::fixed))};
  if (about(kind).puts != Puts::nothing) {
    assessment.quantity_g = row.quantity_g ? row.quantity_g : row.reservoir_g;
    assessment.feed = row.feed.value_or(Feed::side);
    if (kind == TaskKind::grease) methods::add_strokes(row, knowledge, assessment);
  }
  if (row.method && row.method != Method::fixed) {
    assessment.warnings.push_back(
        fmt::format("method {} is for the point's own lubrication, and is not used", name_of(*row.method)));
  }
  if (!row.interval_h && !row.interval_days) {
    assessment.method = "none";
    assessment.lacks = {{0, "interval_days", "", "give interval_days or interval_h"}};
    return assessment;
  }
  if (row.interval_days) assessment.calendar_limit = {*row.interval_days * 24, true};
  assessment.interval_h = assessment.base_interval_h =
      std::min(row.interval_h.value_or(methods::unlimited), assessment.calendar_limit.hours);
  assessment.base_reason = "the row's own interval";
  assessment.base_standing = Standing::given;
  return assessment;
}

}  // namespace zerk
