#pragma once

#include <string>
#include <string_view>

#include "scheduler/core/result.hpp"

namespace zerk {

/// The hash of a new password: asked for twice and unseen on a terminal, or else the first line of standard input.
Result<std::string> read_new_password(std::string_view user);

}  // namespace zerk
