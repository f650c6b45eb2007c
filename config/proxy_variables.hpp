#pragma once
// The variables http_proxy and https_proxy are for webhooks. Paho 1.3.12 would send MQTT through them too: it ignores
// no_proxy, and has no option that means "no proxy". So they are taken out of the environment, and kept here.

#include <optional>
#include <string>

namespace zerk {

struct ProxyVariables {
  std::optional<std::string> http, https;
};

/// The first call changes the environment, so it must come before any thread is started.
const ProxyVariables& proxy_variables();

}  // namespace zerk
