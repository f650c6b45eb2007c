#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "scheduler/core/result.hpp"

namespace zerk {

/// Names and values in their order; a name may repeat.
using HttpFields = std::vector<std::pair<std::string, std::string>>;

/// The first value of that name.
std::optional<std::string> find_field(const HttpFields& fields, std::string_view name);

struct HttpRequest {
  std::string method = "GET";  ///< HEAD arrives as GET, and the server leaves out the body.
  std::string path;            ///< Decoded, and valid UTF-8.
  /// The path's parts, each decoded on its own, so that a name may contain an encoded slash. "/" has none.
  std::vector<std::string> segments;
  HttpFields query;    ///< Decoded, and valid UTF-8.
  HttpFields headers;  ///< Names in lower case.
  std::string body;
  std::string peer;     ///< The IP address at the other end of the connection.
  bool secure = false;  ///< Whether that connection is TLS.

  std::optional<std::string> header(std::string_view lower_name) const { return find_field(headers, lower_name); }
  std::optional<std::string> parameter(std::string_view name) const { return find_field(query, name); }
};

/// A request with its method, path and query filled in from a target such as "/api/v1/schedule?limit=5".
Result<HttpRequest> request_for(std::string_view method, std::string_view target);

struct HttpResponse {
  int status = 200;
  std::string content_type;
  std::string body;
  /// Control characters in a value are sent as spaces. The server adds Date, Content-Length, `Cache-Control:
  /// no-store` and the security headers; naming one of the last two kinds here replaces it.
  HttpFields headers;
};

HttpResponse json_response(std::string json, int status = 200);
/// {"error": message, "errors": []}
HttpResponse error_response(int status, std::string_view message);
/// 400, 404 or 409, by the error's kind.
HttpResponse error_response(const Error& error);

/// Text made fit for one segment of a path, or one value in a query.
std::string percent_encoded(std::string_view text);
/// The Content-Disposition header of a download, for a file name in any script.
std::pair<std::string, std::string> attachment_header(std::string_view file_name);

}  // namespace zerk
