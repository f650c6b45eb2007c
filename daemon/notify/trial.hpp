#pragma once

#include "config/settings.hpp"

namespace zerk {

/// Sends a test message, with no daemon and no database. What it returns is a caution, or empty.
Result<std::string> send_test_message(const Settings& settings, const Receiver& receiver, Time now);

}  // namespace zerk
