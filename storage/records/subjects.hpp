#pragma once
// Points and lots.

#include <vector>

#include "scheduler/orders/order.hpp"
#include "scheduler/register/point.hpp"
#include "storage/db/database.hpp"

namespace zerk {

enum class SubjectKind : std::uint8_t { point, lot };
constexpr auto names_of(SubjectKind) { return words("point", "lot"); }

/// What lists and look-ups need of a row. A lot's name is its `asset`.
struct Listing {
  SubjectKind kind = SubjectKind::point;
  std::string asset, point, description, area, route;
  std::optional<double> route_order;
  std::string crew;
  Criticality criticality = Criticality::b;
  Status status = Status::active;
  std::string lubricant;
  std::string sump;  ///< Only where the point is oiled.
  std::string store;
  std::string bearing;
  /// Equal where a spare fits a point.
  std::string bearing_key;
  std::optional<double> oil_l, current_interval_days, quantity;
  /// The row's last service, or a lot's packing date.
  std::optional<Time> started;
  Tags tags;
};

/// What zerk remembers of a subject beside its row.
struct SubjectState {
  Time added;
  /// Taken from a lot since its quantity was last given.
  double issued = 0;
  /// Its place in the first round, where its last service is not known.
  std::optional<Time> first_due;
  /// The lubricant that the row named before a planner first changed it.
  std::string filled_with;
  std::optional<Time> rolled_up_until;
};

struct StoredSubject {
  SubjectId id = 0;
  SubjectKind kind = SubjectKind::point;
  Cells cells;
  SubjectState state;
};

std::optional<SubjectId> find_subject(Database& db, SubjectKind kind, std::string_view asset, std::string_view point);
std::optional<StoredSubject> load_subject(Database& db, SubjectId id);
SubjectId add_subject(Database& db, const Listing& listing, const Cells& cells, Time now);
void update_subject(Database& db, SubjectId id, const Listing& listing, const Cells& cells);
void set_state(Database& db, SubjectId id, const SubjectState& state);
void set_first_due(Database& db, SubjectId id, Time due);

std::vector<SubjectId> all_subjects(Database& db);
std::vector<SubjectId> points_of_asset(Database& db, std::string_view asset);
std::vector<SubjectId> lots_in_store(Database& db, std::string_view store);
/// Those that are not retired.
std::vector<SubjectId> points_of_sump(Database& db, std::string_view sump);
/// Those with stock left, oldest first.
std::vector<SubjectId> lots_of_bearing(Database& db, std::string_view bearing_key);
/// Those with an open order to replace such a bearing, earliest order first.
std::vector<SubjectId> points_awaiting_bearing(Database& db, std::string_view bearing_key);
std::vector<std::string> lubricants_of_sump(Database& db, std::string_view sump);
/// The latest oil change that any of the sump's rows states or that was recorded for any of them.
std::optional<Time> sump_last_filled(Database& db, std::string_view sump);
/// The name of the register's one asset, if it has just one.
std::optional<std::string> only_asset(Database& db);

struct TagUse {
  SubjectId subject = 0;
  Signal signal = Signal::speed;
  std::string asset, point;
};
std::vector<TagUse> uses_of_tag(Database& db, std::string_view tag);

/// A lay-up that has not ended lasts until `latest`.
std::vector<Span> lay_ups(Database& db, SubjectId id);
void begin_lay_up(Database& db, SubjectId id, Time at);
void end_lay_up(Database& db, SubjectId id, Time at);

/// A command notes what it changed, and the daemon asks for what was noted after the serial number that it saw last.
void note_changes(Database& db, const std::vector<SubjectId>& subjects);
std::int64_t last_change(Database& db);
std::vector<SubjectId> changed_after(Database& db, std::int64_t serial);

}  // namespace zerk
