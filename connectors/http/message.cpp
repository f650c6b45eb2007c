#include "connectors/http/message.hpp"

#include <algorithm>
#include <boost/json/serialize.hpp>
#include <charconv>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

// Boost.URL refuses characters that browsers leave as they are in a query, such as | and {.
Result<std::string> percent_decoded(std::string_view text, bool plus_is_space) {
  std::string decoded;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '%') {
      decoded += plus_is_space && text[i] == '+' ? ' ' : text[i];
      continue;
    }
    const auto digits = text.substr(i + 1, 2);
    unsigned char byte = 0;
    if (digits.size() < 2 || std::from_chars(digits.begin(), digits.end(), byte, 16).ptr != digits.end()) {
      return refuse("{} in the address has a % without two hexadecimal digits; write %25 for the sign", quote(text));
    }
    decoded += static_cast<char>(byte);
    i += 2;
  }
  if (!is_utf8(decoded) || decoded.find('\0') != std::string::npos) {
    return refuse("{} in the address is not UTF-8 text", quote(text));
  }
  return decoded;
}

}  // namespace

std::optional<std::string> find_field(const HttpFields& fields, std::string_view name) {
  const auto found = std::ranges::find(fields, name, &HttpFields::value_type::first);
  return found == fields.end() ? std::nullopt : std::optional(found->second);
}

Result<HttpRequest> request_for(std::string_view method, std::string_view target) {
  if (!target.starts_with('/')) return refuse("the address {} must begin with /", quote(target));
  HttpRequest request{.method = std::string(method)};
  const auto mark = std::min(target.find('?'), target.size());
  for (const auto part : mark > 1 ? split(target.substr(1, mark - 1), '/') : std::vector<std::string_view>()) {
    auto segment = percent_decoded(part, false);
    if (!segment) return pass_on(segment);
    request.segments.push_back(std::move(*segment));
  }
  request.path = "/" + join(request.segments, "/");
  for (const auto pair : split(target.substr(std::min(mark + 1, target.size())), '&')) {
    if (pair.empty()) continue;
    const auto equals = std::min(pair.find('='), pair.size());
    auto name = percent_decoded(pair.substr(0, equals), true);
    auto value = percent_decoded(pair.substr(std::min(equals + 1, pair.size())), true);
    if (!name || !value) return pass_on(name ? value : name);
    request.query.emplace_back(std::move(*name), std::move(*value));
  }
  return request;
}

HttpResponse json_response(std::string json, int status) { return {status, "application/json", std::move(json)}; }

HttpResponse error_response(int status, std::string_view message) {
  const std::string text = is_utf8(message) ? std::string(message) : printable(message, message.size() * 4);
  return json_response(
      fmt::format(R"({{"error":{},"errors":[]}})", boost::json::serialize(boost::json::string_view(text))), status);
}

HttpResponse error_response(const Error& error) {
  const int status = error.kind == Error::Kind::not_found ? 404 : error.kind == Error::Kind::conflict ? 409 : 400;
  return error_response(status, error.message);
}

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const unsigned char c : text) {
    const bool plain = (c < 0x80 && std::isalnum(c) != 0) || c == '-' || c == '.' || c == '_' || c == '~';
    encoded += plain ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02X}", c);
  }
  return encoded;
}

std::pair<std::string, std::string> attachment_header(std::string_view file_name) {
  std::string plain = percent_encoded(file_name);
  std::ranges::replace(plain, '%', '_');
  std::string value = fmt::format(R"(attachment; filename="{}")", plain);
  if (plain != file_name) value += "; filename*=UTF-8''" + percent_encoded(file_name);
  return {"Content-Disposition", value};
}

}  // namespace zerk
