#include "connectors/http/server/response_head.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <array>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/write.hpp>
#include <sstream>

namespace zerk {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 7> default_headers{{
    {"Cache-Control", "no-store"},
    {"Content-Security-Policy",
     "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'self'; "
     "frame-ancestors 'none'"},
    {"X-Content-Type-Options", "nosniff"},
    {"X-Frame-Options", "DENY"},
    {"Referrer-Policy", "same-origin"},
    {"Cross-Origin-Opener-Policy", "same-origin"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
}};

/// Beast sends names and values as they are, so a line break in one would start another header.
void add_header(boost::beast::http::fields& head, std::string name, std::string value) {
  std::ranges::replace_if(name, [](unsigned char c) { return c <= ' ' || c == ':' || c >= 0x7F; }, '-');
  std::ranges::replace_if(value, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  head.insert(name, value);
}

}  // namespace

std::string response_head(const HttpResponse& response, bool keep_alive) {
  boost::beast::http::response<boost::beast::http::empty_body> head;
  head.result(response.status);
  head.set("Date", fmt::format("{:%a, %d %b %Y %T} GMT", fmt::gmtime(std::time(nullptr))));
  head.set("Connection", keep_alive ? "keep-alive" : "close");
  if (!response.content_type.empty()) add_header(head, "Content-Type", response.content_type);
  if (status_has_body(response.status)) head.content_length(response.body.size());
  for (const auto& [name, value] : response.headers) add_header(head, name, value);
  for (const auto& [name, value] : default_headers) {
    if (head.count(name) == 0) head.set(name, value);
  }
  std::ostringstream bytes;
  bytes << head.base();
  return std::move(bytes).str();
}

}  // namespace zerk
