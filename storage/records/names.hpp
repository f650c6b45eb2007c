#pragma once
// Names are labels. Each thing has an id, a present name, and any number of former names that still lead to it.

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// The first four are entities. A point's name holds within its asset, and a task's within its point.
enum class Named : std::uint8_t { asset, lot, sump, store, point, task };
constexpr auto names_of(Named) { return words("asset", "lot", "sump", "store", "point", "task"); }

struct Entity {
  EntityId id = 0;
  /// The present one.
  std::string name;
};

/// By its present name, or else by a former one.
std::optional<Entity> find_entity(const Database& db, Named kind, std::string_view name);
EntityId add_entity(Database& db, Named kind, std::string_view name);
Entity find_or_add_entity(Database& db, Named kind, std::string_view name);
/// The name itself where nothing has had it.
std::string present_name(const Database& db, Named kind, std::string_view name);
/// A stored name that differs from this one only in case, accents, spaces or punctuation.
std::optional<std::string> lookalike_name(const Database& db, Named kind, std::string_view name);

/// These change no row of the register: the caller saves those.
void rename_entity(Database& db, Named kind, const Entity& entity, std::string_view name);
/// All the names of `from` then lead to `into`.
void merge_entity(Database& db, Named kind, const Entity& from, EntityId into);
void remove_entity(Database& db, Named kind, EntityId id);

struct FormerName {
  Named kind = Named::asset;
  /// The asset of a point, or the point of a task.
  std::int64_t parent = 0;
  std::string name;
};

void add_former_name(Database& db, const FormerName& name, std::int64_t id);
void remove_former_name(Database& db, const FormerName& name);
std::optional<std::int64_t> by_former_name(const Database& db, const FormerName& name);
std::vector<std::string> former_names(const Database& db, Named kind, std::int64_t parent, std::int64_t id);

}  // namespace zerk
