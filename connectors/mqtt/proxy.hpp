#pragma once
// MQTT goes through a proxy only where the settings name one.

#include <string_view>

namespace zerk {

/// The name of a variable in the environment that sets a proxy for webhooks. Empty if there is none.
std::string_view proxy_variable_in_use();

}  // namespace zerk
