#pragma once
// Which subjects belong together. Names are present ones.

#include "scheduler/programme/subject.hpp"
#include "storage/db/database.hpp"

namespace zerk {

std::vector<SubjectId> all_subjects(const Database& db);
/// An asset's points, or the lot of that name.
std::vector<SubjectId> subjects_named(const Database& db, SubjectKind kind, std::string_view name);
std::vector<std::string> point_names(const Database& db, std::string_view asset);
/// Empty where it is gone.
std::string name_of_entity(const Database& db, EntityId id);
/// The name of the register's one asset, if it has just one.
std::optional<std::string> only_asset(const Database& db);

/// Those that are not retired, in the order of their ids.
std::vector<SubjectId> points_of_sump(const Database& db, EntityId sump);
/// All whose rows name it, whether or not they run in oil.
std::vector<SubjectId> points_naming_sump(const Database& db, std::string_view sump);
/// The latest oil change that any of the sump's rows states or that was recorded for any of them.
std::optional<Time> sump_last_filled(const Database& db, EntityId sump);
/// The most that any of its points states, in litres.
std::optional<double> oil_of_sump(const Database& db, EntityId sump);
/// By point.
std::map<SubjectId, std::string> lubricants_of_sump(const Database& db, EntityId sump);

/// Those with stock left, oldest first.
std::vector<SubjectId> lots_of_bearing(const Database& db, std::string_view bearing_key);
struct Replacement {
  SubjectId point = 0;
  std::string bearing;
  int count = 1;
};
/// The open orders to replace a bearing of that size, earliest first.
std::vector<Replacement> open_replacements(const Database& db, std::string_view bearing_key);
std::vector<SubjectId> points_awaiting_bearing(const Database& db, std::string_view bearing_key);

/// A subject that a tag or a store feeds, or once fed.
struct Fed {
  SubjectId subject = 0;
  Time until = latest;
  /// For a tag.
  Signal signal = Signal::speed;
  std::string asset, point;
};

std::vector<Fed> fed_by_tag(const Database& db, std::string_view tag);
std::vector<Fed> fed_by_store(const Database& db, EntityId store);
/// An asset's points.
std::vector<SubjectId> fed_by_asset(const Database& db, EntityId asset);

}  // namespace zerk
