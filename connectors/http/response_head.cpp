#include "connectors/http/response_head.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <array>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 7> default_headers{{
    {"Cache-Control", "no-store"},
    {"Content-Security-Policy",
     "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; "
     "frame-ancestors 'none'"},
    {"X-Content-Type-Options", "nosniff"},
    {"X-Frame-Options", "DENY"},
    {"Referrer-Policy", "same-origin"},
    {"Cross-Origin-Opener-Policy", "same-origin"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
}};

void append_header(std::string& head, std::string_view name, std::string_view value) {
  for (const unsigned char c : name) head += c <= ' ' || c == ':' || c >= 0x7F ? '-' : static_cast<char>(c);
  head += ": ";
  for (const unsigned char c : value) head += c < ' ' || c == 0x7F ? ' ' : static_cast<char>(c);
  head += "\r\n";
}

}  // namespace

std::string response_head(const HttpResponse& response, std::string_view reason, bool keep_alive, Time now) {
  std::string head = fmt::format("HTTP/1.1 {} {}\r\n", response.status, reason);
  append_header(head, "Date", fmt::format("{:%a, %d %b %Y %T} GMT", fmt::gmtime(unix_ms(now) / 1000)));
  append_header(head, "Connection", keep_alive ? "keep-alive" : "close");
  if (!response.content_type.empty()) append_header(head, "Content-Type", response.content_type);
  if (status_has_body(response.status)) append_header(head, "Content-Length", std::to_string(response.body.size()));
  for (const auto& [name, value] : response.headers) append_header(head, name, value);
  for (const auto& header : default_headers) {
    const auto replaces = [&](const auto& given) { return lower(given.first) == lower(header.first); };
    if (std::ranges::none_of(response.headers, replaces)) append_header(head, header.first, header.second);
  }
  return head + "\r\n";
}

}  // namespace zerk
