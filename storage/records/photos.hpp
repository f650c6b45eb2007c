// Photos lie in the database, so that every backup has them.
#pragma once

#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

struct Photo {
  std::int64_t id = 0;
  SubjectId subject = 0;
  /// What it belongs to: either, or both.
  std::optional<OrderId> order;
  std::optional<std::int64_t> service;
  Time at;
  std::string by;
};

/// Returns its id.
std::int64_t store_photo(Database& db, const Photo& photo, std::string_view jpeg);
/// Returns its subject; nothing where there is no such photo.
std::optional<SubjectId> delete_photo(Database& db, std::int64_t id);
std::optional<std::string> photo_bytes(const Database& db, std::int64_t id);

/// Among those that belong to the same order or work.
std::optional<std::int64_t> same_photo(const Database& db, const Photo& photo, std::string_view jpeg);
std::int64_t count_photos_beside(const Database& db, const Photo& photo);

}  // namespace zerk
