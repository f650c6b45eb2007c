#pragma once

#include <string>
#include <string_view>

#include "scheduler/core/result.hpp"

namespace zerk {

/// Argon2id with a salt of its own, as a PHC string. A password that is too short or is not text is refused.
Result<std::string> hash_password(std::string_view password);
/// With an empty hash, for a name that has no account, it is false and takes just as long.
bool password_matches(const std::string& hash, std::string_view password);

/// 256 random bits, fit for a header, a cookie or a query.
std::string new_token();
/// What is stored in a token's place, so that a copy of the database lets nobody in.
std::string token_digest(std::string_view token);
/// Only the holder of the session's cookie can know it.
std::string csrf_token(std::string_view session_token);
/// Its time says nothing of where they differ.
bool same_secret(std::string_view a, std::string_view b);

}  // namespace zerk
