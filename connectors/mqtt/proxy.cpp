#include "connectors/mqtt/proxy.hpp"

#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

namespace zerk {
namespace {

constexpr std::array<std::string_view, 2> proxy_variables{"http_proxy", "https_proxy"};

char* find_variable(std::string_view name) {
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    const std::string_view text(*entry);
    if (text.starts_with(name) && text.substr(name.size()).starts_with('=')) return *entry + name.size() + 1;
  }
  return nullptr;
}

/// Paho names its two threads MQTTAsync_send and MQTTAsync_rcv, and opens every socket on them.
bool on_paho_thread() {
  std::array<char, 16> name{};
  pthread_getname_np(pthread_self(), name.data(), name.size());
  return std::string_view(name.data()).starts_with("MQTTAsync");
}

}  // namespace

std::string_view proxy_variable_in_use() {
  const auto* found = std::ranges::find_if(proxy_variables, find_variable);
  return found == proxy_variables.end() ? "" : *found;
}

}  // namespace zerk

/// Takes the place of the C library's getenv in the whole program, and differs only in hiding the proxy variables from
/// Paho. Paho 1.3.12 reads them at each connect, ignores no_proxy, and has no option that means "no proxy": it takes
/// even an empty one for an address. The variables cannot be unset, because libcurl reads them for each webhook.
extern "C" [[gnu::visibility("default"), gnu::used]] char* getenv(const char* name) noexcept {
  const bool hidden = std::ranges::count(zerk::proxy_variables, name) > 0 && zerk::on_paho_thread();
  return hidden ? nullptr : zerk::find_variable(name);
}
