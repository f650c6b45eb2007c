#pragma once

#include <string>
#include <string_view>

#include "scheduler/core/result.hpp"

namespace zerk {

/// Argon2id with a salt of its own, as a PHC string. A password that is too short or is not text is refused.
Result<std::string> hash_password(std::string_view password);
/// Pass an empty hash for a name that has no account. The result is false but takes just as long, so that timing does
/// not reveal which names exist.
bool password_matches(const std::string& hash, std::string_view password);

/// 256 random bits, fit for a header, a cookie or a query.
std::string new_token();
/// What is stored in a token's place, so that a copy of the database lets nobody in.
std::string token_digest(std::string_view token);
/// Derived from the session token, so only a client that has the session's cookie can know it.
std::string csrf_token(std::string_view session_token);
/// Compares in constant time, so that timing does not reveal where the two differ.
bool same_secret(std::string_view a, std::string_view b);

}  // namespace zerk
