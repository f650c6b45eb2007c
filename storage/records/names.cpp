#include "storage/records/names.hpp"

#include "scheduler/core/folding.hpp"
#include "storage/db/sql.hpp"

namespace zerk {

std::optional<Entity> find_entity(const Database& db, Named kind, std::string_view name) {
  if (const auto id = select_one<EntityId>(db, "SELECT id FROM entities WHERE kind = ? AND name_key = ? AND name = ?",
                                           kind, name_key(name), name)) {
    return Entity{*id, std::string(name)};
  }
  const auto id = by_former_name(db, {kind, 0, std::string(name)});
  if (!id) return std::nullopt;
  return Entity{*id, select_one<std::string>(db, "SELECT name FROM entities WHERE id = ?", *id).value()};
}

EntityId add_entity(Database& db, Named kind, std::string_view name) {
  return insert_row(db, "INSERT INTO entities VALUES (NULL, ?, ?, ?)", kind, name, name_key(name));
}

Entity find_or_add_entity(Database& db, Named kind, std::string_view name) {
  if (auto found = find_entity(db, kind, name)) return std::move(*found);
  return {add_entity(db, kind, name), std::string(name)};
}

std::string present_name(const Database& db, Named kind, std::string_view name) {
  auto found = find_entity(db, kind, name);
  return found ? std::move(found->name) : std::string(name);
}

std::optional<std::string> lookalike_name(const Database& db, Named kind, std::string_view name) {
  return select_one<std::string>(db, "SELECT name FROM entities WHERE kind = ? AND name_key = ? AND name != ?", kind,
                                 name_key(name), name);
}

void rename_entity(Database& db, Named kind, const Entity& entity, std::string_view name) {
  run_sql(db, "UPDATE entities SET name = ?, name_key = ? WHERE id = ?", name, name_key(name), entity.id);
  remove_former_name(db, {kind, 0, std::string(name)});
  add_former_name(db, {kind, 0, entity.name}, entity.id);
}

void merge_entity(Database& db, Named kind, const Entity& from, EntityId into) {
  run_sql(db, "UPDATE former_names SET id = ? WHERE kind = ? AND id = ?", into, kind, from.id);
  run_sql(db, "UPDATE OR IGNORE former_names SET parent = ? WHERE kind = 'point' AND parent = ?", into, from.id);
  run_sql(db, "UPDATE orders SET scope_id = ? WHERE scope_id = ? AND scope_id != 0", into, from.id);
  remove_entity(db, kind, from.id);
  add_former_name(db, {kind, 0, from.name}, into);
}

void remove_entity(Database& db, Named kind, EntityId id) {
  run_sql(db, "DELETE FROM entities WHERE id = ?", id);
  run_sql(db, "DELETE FROM former_names WHERE kind = ? AND id = ?", kind, id);
  run_sql(db, "DELETE FROM former_names WHERE kind = 'point' AND parent = ?", id);
}

void add_former_name(Database& db, const FormerName& name, std::int64_t id) {
  run_sql(db, "REPLACE INTO former_names VALUES (?, ?, ?, ?)", name.kind, name.parent, name.name, id);
}

void remove_former_name(Database& db, const FormerName& name) {
  run_sql(db, "DELETE FROM former_names WHERE kind = ? AND parent = ? AND name = ?", name.kind, name.parent, name.name);
}

std::optional<std::int64_t> by_former_name(const Database& db, const FormerName& name) {
  return select_one<std::int64_t>(db, "SELECT id FROM former_names WHERE kind = ? AND parent = ? AND name = ?",
                                  name.kind, name.parent, name.name);
}

std::vector<std::string> former_names(const Database& db, Named kind, std::int64_t parent, std::int64_t id) {
  return select_all<std::string>(
      db, "SELECT name FROM former_names WHERE kind = ? AND id = ? AND parent = ? ORDER BY name", kind, id, parent);
}

}  // namespace zerk
