#include "connectors/web/assets.hpp"

#include <algorithm>
#include <array>

namespace zerk {
namespace embedded {
std::string_view web_index_html();
std::string_view web_app_js();
std::string_view web_app_css();
std::string_view web_worker_js();
std::string_view web_inter_woff2();
std::string_view web_icon_svg();
std::string_view web_app_webmanifest();
std::string_view web_licences_txt();
std::string_view web_openapi_json();
}  // namespace embedded

std::span<const WebAsset> web_assets() {
  static const std::array assets{
      WebAsset{"/", "text/html; charset=utf-8", embedded::web_index_html()},
      WebAsset{"/app.js", "text/javascript; charset=utf-8", embedded::web_app_js()},
      WebAsset{"/app.css", "text/css; charset=utf-8", embedded::web_app_css()},
      WebAsset{"/worker.js", "text/javascript; charset=utf-8", embedded::web_worker_js()},
      WebAsset{"/inter.woff2", "font/woff2", embedded::web_inter_woff2()},
      WebAsset{"/icon.svg", "image/svg+xml", embedded::web_icon_svg()},
      WebAsset{"/app.webmanifest", "application/manifest+json", embedded::web_app_webmanifest()},
      WebAsset{"/licences.txt", "text/plain; charset=utf-8", embedded::web_licences_txt()},
  };
  return assets;
}

std::optional<WebAsset> web_asset(std::string_view path) {
  const auto assets = web_assets();
  const auto found = std::ranges::find(assets, path, &WebAsset::path);
  if (found == assets.end()) return std::nullopt;
  return *found;
}

std::string_view openapi_text() { return embedded::web_openapi_json(); }

}  // namespace zerk
