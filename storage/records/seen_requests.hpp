#pragma once
// The broker repeats a retained request at every reconnection, and that must not undo later changes. So the requests
// that were accepted are remembered by their fingerprints.

#include <string_view>

#include "storage/db/database.hpp"

namespace zerk {

/// A broker marks a message as retained only when it repeats it. Until then, any of the latest may be the retained one.
inline constexpr int requests_remembered = 10'000;

/// `kind` stands for the topic.
void note_request(Database& db, std::string_view kind, std::string_view fingerprint);
/// Keeps the fingerprint for as long as it is the topic's retained message. False where it is not known.
bool mark_retained(Database& db, std::string_view kind, std::string_view fingerprint);

}  // namespace zerk
