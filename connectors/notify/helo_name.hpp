#pragma once

#include <string>

#include "config/notify_settings.hpp"

namespace zerk {

/// As the system gives it: often with no domain.
std::string this_host_name();

/// What zerk calls itself in EHLO: the setting, or else the machine's full name. A machine that has none gives the
/// address from which it reaches the server, as RFC 5321 (4.1.4) asks. This may wait for a name server.
std::string helo_name(const MailServer& server, const std::string& host_name = this_host_name());

}  // namespace zerk
