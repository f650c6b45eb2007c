#pragma once

#include <string>
#include <string_view>

#include "connectors/http/message.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

constexpr bool status_has_body(int status) { return status != 204 && status != 304; }

/// The status line and headers as they are sent, up to and including the empty line.
std::string response_head(const HttpResponse& response, std::string_view reason, bool keep_alive, Time now);

}  // namespace zerk
