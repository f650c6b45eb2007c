#pragma once
// Small facts about the database as a whole, by name.

#include <optional>
#include <string>
#include <vector>

#include "storage/db/database.hpp"

namespace zerk {

std::optional<std::string> meta_text(const Database& db, std::string_view key);
/// 0 where it was never set.
std::int64_t meta_number(const Database& db, std::string_view key);
/// `earliest` where it was never set.
Time meta_time(const Database& db, std::string_view key);
void set_meta(Database& db, std::string_view key, std::string_view value);
void set_meta(Database& db, std::string_view key, std::int64_t value);

/// The register columns that an earlier release stored: those that are named like a newer one of zerk's, or the others.
std::vector<std::string> own_headings(const Database& db, bool like_new_column);
/// The names that a file must find again as they are: those that may end in an area, such as "Guide roll (REWINDER)",
/// and the points and bearings of an earlier release that may name both ends of a motor.
std::vector<std::string> names_to_keep(const Database& db);

/// Hands some free pages back to the file system. False once there are too few to bother with.
bool shrink(Database& db);

}  // namespace zerk
