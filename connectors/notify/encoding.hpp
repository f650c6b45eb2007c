#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace zerk {

std::string to_base64(std::string_view bytes);
std::optional<std::string> from_base64(std::string_view text);
/// The 32 raw bytes.
std::string hmac_sha256(std::string_view key, std::string_view message);
/// 32 hexadecimal digits that stand for the content.
std::string fingerprint(std::string_view content);

}  // namespace zerk
