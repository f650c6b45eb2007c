#include "connectors/http/access/credentials.hpp"

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::string_view cookie_start = "zerk_session=";

}  // namespace

std::optional<std::string> bearer_token(const HttpRequest& request) {
  constexpr std::string_view scheme = "bearer ";
  const std::string header = request.header("authorization").value_or("");
  if (!lower(header).starts_with(scheme)) return std::nullopt;
  return std::string(trim(std::string_view(header).substr(scheme.size())));
}

std::optional<std::string> session_token(const HttpRequest& request) {
  for (const auto& [name, value] : request.headers) {
    if (name != "cookie") continue;
    for (const auto cookie : split(value, ';')) {
      if (trim(cookie).starts_with(cookie_start)) return std::string(trim(cookie).substr(cookie_start.size()));
    }
  }
  return std::nullopt;
}

std::pair<std::string, std::string> session_cookie(std::string_view token, Duration lifetime, bool https) {
  // SameSite is Lax, not Strict, so that a user who follows a QR code or a link in a mail is still logged in.
  return {"Set-Cookie", fmt::format("{}{}; Path=/; Max-Age={}; HttpOnly; SameSite=Lax{}", cookie_start, token,
                                    lifetime / std::chrono::seconds(1), https ? "; Secure" : "")};
}

}  // namespace zerk
