#include "storage/lists/gaps.hpp"

#include "scheduler/methods/assessment.hpp"
#include "storage/lists/schedule_search.hpp"

namespace zerk {
namespace {

constexpr std::string_view lacks_sensor = "(lacks_tag AND measured = 0 AND basis != 'by_choice')";
constexpr std::string_view in_gap_index =
    "status = 'active' AND (lacks_bearing OR lacks_speed OR lacks_temperature OR lacks_tag)";

constexpr std::array gap_fields{
    ListField{"asset"},
    ListField{"point"},
    ListField{"description"},
    ListField{"area"},
    choice_field<Criticality>("criticality"),
    choice_field<TaskKind>("task"),
    choice_field<Basis>("basis"),
    ListField{"own_interval_days", FieldType::number, "own_days"},
    ListField{"jobs_per_year", FieldType::number, "round(8766 / cycle_h, 1)"},
    ListField{"bearing"},
    ListField{"lacks_bearing", FieldType::flag},
    ListField{"lacks_speed", FieldType::flag},
    ListField{"lacks_temperature", FieldType::flag},
    ListField{"lacks_sensor", FieldType::flag, lacks_sensor},
    ListField{"point_id", FieldType::whole, "subject"},
};
static_assert(hours_per_year == 8766);

std::int64_t select_gaps(const Database& db, ListQuery& query, const RowVisitor& visit) {
  // A sensor only refines an interval, so points that have no computed one come first. Then come the most critical,
  // and among those the ones with no interval at all, and then the ones with the most visits.
  Selection rows("schedule", "basis = 'computed', criticality, cycle_h, asset, point", "id");
  rows.where(in_gap_index);
  rows.where("basis != 'by_choice'");
  rows.where(fmt::format("lacks_bearing OR lacks_speed OR lacks_temperature OR {}", lacks_sensor));
  search_schedule(db, rows, query);
  return rows.page(db, gap_fields, query, visit);
}

}  // namespace

const StoredList gap_list{gap_fields, select_gaps};

GapCounts count_gaps(const Database& db) {
  GapCounts counts;
  Query(db, R"(SELECT sum(basis = 'computed'), sum(basis IN ('own_interval', 'by_choice')), sum(basis = 'none'),
                      sum(basis = 'by_choice')
               FROM schedule INDEXED BY schedule_by_basis WHERE status = 'active' AND basis IS NOT NULL)")
      .next(counts.computed, counts.own_interval, counts.none, counts.by_choice);
  Query(db, fmt::format(
                "SELECT sum(lacks_bearing), sum(lacks_speed), sum(lacks_temperature), sum({}) FROM schedule WHERE {}",
                lacks_sensor, in_gap_index))
      .next(counts.lacks_bearing, counts.lacks_speed, counts.lacks_temperature, counts.lacks_sensor);
  return counts;
}

}  // namespace zerk
