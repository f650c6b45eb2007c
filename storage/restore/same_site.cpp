#include "storage/restore/same_site.hpp"

#include "storage/db/sql.hpp"
#include "storage/records/meta.hpp"

namespace zerk {
namespace {

std::optional<Time> first_event(const Database& db) {
  return select_one<Time>(db, "SELECT at FROM events ORDER BY id LIMIT 1");
}

}  // namespace

bool is_same_site(const Database& one, const Database& other) {
  // A database gets its instance only when it is first served.
  const auto instance = meta_text(one, "instance");
  if (const auto others = meta_text(other, "instance"); instance && others) return instance == others;
  return has_been_used(one) && first_event(one) == first_event(other);
}

bool has_been_used(const Database& db) { return first_event(db).has_value(); }

}  // namespace zerk
