#pragma once
// Where a request comes from.

#include <string>

#include "config/http_settings.hpp"
#include "connectors/http/message.hpp"

namespace zerk {

/// Refuses what another site's page makes a browser send: a Host that is not ours, as in DNS rebinding, or a foreign
/// Origin. Programs send no Origin, and pass.
Result<void> check_host_and_origin(const HttpRequest& request, const HttpSettings& settings, bool accounts_in_use);

/// From this machine itself, and not passed on by a proxy.
bool is_local(const HttpRequest& request);
/// The client's address: the proxy's word for it where there is one.
std::string client_address(const HttpRequest& request, const HttpSettings& settings);
/// Whether the client's own connection is HTTPS.
bool is_https(const HttpRequest& request, const HttpSettings& settings);

}  // namespace zerk
