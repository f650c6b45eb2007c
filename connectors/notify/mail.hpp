#pragma once

#include <stop_token>
#include <string>

#include "config/notify_settings.hpp"
#include "connectors/notify/bulletin.hpp"
#include "connectors/notify/outcome.hpp"

namespace zerk {

/// The whole message, headers and body, in ASCII.
std::string compose_mail(const Receiver& receiver, const Bulletin& bulletin);

/// If the server refuses some addresses, the mail still goes to the others.
SendOutcome send_mail(const Receiver& receiver, const Bulletin& bulletin, std::stop_token stop = {});

}  // namespace zerk
