#pragma once

#include <string>

#include "connectors/http/message.hpp"

namespace zerk {

constexpr bool status_has_body(int status) { return status != 204 && status != 304; }

/// The status line and headers as they are sent, up to and including the empty line.
std::string response_head(const HttpResponse& response, bool keep_alive);

}  // namespace zerk
