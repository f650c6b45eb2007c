#pragma once
// Where a request comes from.

#include <string>

#include "config/http_settings.hpp"
#include "connectors/http/message.hpp"

namespace zerk {

/// Refuses requests that another site's page makes a browser send: those with a Host that is not ours (DNS rebinding)
/// or with a foreign Origin. Clients other than browsers send no Origin, so only their Host is checked.
Result<void> check_host_and_origin(const HttpRequest& request, const HttpSettings& settings, bool accounts_in_use);

/// From this machine itself, and not passed on by a proxy.
bool is_local(const HttpRequest& request);
/// The client's address. Behind a proxy, this is the address that the proxy reports.
std::string client_address(const HttpRequest& request, const HttpSettings& settings);
/// Whether the client's own connection is HTTPS.
bool is_https(const HttpRequest& request, const HttpSettings& settings);

}  // namespace zerk
