#include "connectors/http/access/provenance.hpp"

#include <algorithm>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// The header's last value. A proxy appends its own value, and the client may have forged the earlier ones.
std::string proxy_says(const HttpRequest& request, const HttpSettings& settings, std::string_view header) {
  std::string last;
  for (const auto& [name, value] : request.headers) {
    if (settings.behind_proxy && name == header) last = lower(trim(value.substr(value.rfind(',') + 1)));
  }
  return last;
}

bool is_our_host(const std::string& host, const HttpSettings& settings, bool accounts_in_use) {
  // DNS rebinding needs a name that the attacker controls, so localhost and IP addresses are safe. With accounts, any
  // name is safe too, because a browser does not send our session cookie to the attacker's name.
  if (host == "localhost" || is_ip_address(host) || host == settings.listen.host) return true;
  return settings.hosts.empty() ? accounts_in_use : std::ranges::count(settings.hosts, host) > 0;
}

bool is_our_origin(const std::string& origin, const HttpRequest& request, const HttpSettings& settings) {
  const std::string forwarded = proxy_says(request, settings, "x-forwarded-host");
  const std::string host = forwarded.empty() ? lower(request.header("host").value_or("")) : forwarded;
  return origin == (is_https(request, settings) ? "https://" : "http://") + host ||
         (!origin.empty() && origin == settings.public_url);
}

}  // namespace

Result<void> check_host_and_origin(const HttpRequest& request, const HttpSettings& settings, bool accounts_in_use) {
  const auto host = request.header("host");
  if (host && !is_our_host(host_of(*host), settings, accounts_in_use)) {
    return refuse("{} is not a name of this server; if it should be, add it to hosts under [http]", quote(*host));
  }
  const auto origin = request.header("origin");
  if (origin && !is_our_origin(lower(*origin), request, settings)) {
    return refuse("a page from {} may not use this server; if that is its address, set public_url under [http]",
                  quote(*origin));
  }
  const std::string site = request.header("sec-fetch-site").value_or("none");
  if (request.method != "GET" && site != "none" && site != "same-origin") {
    return refuse("a page from another site may not change anything here");
  }
  return {};
}

bool is_local(const HttpRequest& request) {
  return is_loopback(request.peer) && !request.header("x-forwarded-for") && !request.header("forwarded") &&
         !request.header("x-real-ip");
}

std::string client_address(const HttpRequest& request, const HttpSettings& settings) {
  const std::string forwarded = proxy_says(request, settings, "x-forwarded-for");
  return is_ip_address(forwarded) ? forwarded : request.peer;
}

bool is_https(const HttpRequest& request, const HttpSettings& settings) {
  const std::string scheme = proxy_says(request, settings, "x-forwarded-proto");
  return scheme.empty() ? request.secure : scheme == "https";
}

}  // namespace zerk
