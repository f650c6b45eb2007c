#include "config/proxy_variables.hpp"

#include <cstdlib>

namespace zerk {
namespace {

std::optional<std::string> take_variable(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr) return std::nullopt;
  std::string taken = value;
  unsetenv(name);
  return taken.empty() ? std::nullopt : std::optional(taken);
}

}  // namespace

const ProxyVariables& proxy_variables() {
  static const ProxyVariables variables{take_variable("http_proxy"), take_variable("https_proxy")};
  return variables;
}

}  // namespace zerk
