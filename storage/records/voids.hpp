#pragma once
// Readings that are set aside. One void covers each subject that the false sensor fed.

#include "scheduler/life/voided.hpp"
#include "scheduler/orders/order.hpp"
#include "storage/db/database.hpp"

namespace zerk {

struct StoredVoid {
  std::int64_t id = 0;
  Voided readings;
  std::string reason, by;
  Time at;
};

/// Gives it its id. It covers no subject yet.
void add_void(Database& db, StoredVoid& voided);
void cover_with_void(Database& db, std::int64_t id, SubjectId subject);
/// Empty where it has been undone.
std::optional<StoredVoid> load_void(const Database& db, std::int64_t id);
/// Newest first.
std::vector<StoredVoid> voids_of(const Database& db, SubjectId subject);
std::vector<SubjectId> subjects_of_void(const Database& db, std::int64_t id);
void remove_void(Database& db, std::int64_t id);

}  // namespace zerk
