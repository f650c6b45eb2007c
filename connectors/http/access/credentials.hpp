#pragma once
// How a request carries a session or an API token.

#include <optional>
#include <string>

#include "connectors/http/message.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

std::optional<std::string> bearer_token(const HttpRequest& request);
std::optional<std::string> session_token(const HttpRequest& request);
/// The Set-Cookie header for a session. A lifetime of zero makes the browser delete the cookie.
std::pair<std::string, std::string> session_cookie(std::string_view token, Duration lifetime, bool https);

}  // namespace zerk
