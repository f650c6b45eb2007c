#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace zerk {

/// A file of the web app, built into the binary. It holds no plant data, so it is served without a login.
struct WebAsset {
  std::string_view path;
  std::string_view content_type;
  std::string_view bytes;
};

/// Every file. The page is at "/" alone: the app keeps its place after the "#", as in "/#/orders/12".
std::span<const WebAsset> web_assets();
std::optional<WebAsset> web_asset(std::string_view path);

/// The description of the HTTP API, as JSON.
std::string_view openapi_text();

}  // namespace zerk
