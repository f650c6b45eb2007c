#include "connectors/http/routes.hpp"

#include <set>
#include <span>
#include <stdexcept>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

enum class Closeness : std::uint8_t { rest, parameter, parameter_with_ending, literal };

struct PatternFit {
  HttpFields params;
  std::vector<Closeness> closeness;
};

std::optional<PatternFit> fit_pattern(std::string_view pattern, std::span<const std::string> segments) {
  PatternFit fit;
  for (const auto part : pattern == "/" ? std::vector<std::string_view>() : split(pattern.substr(1), '/')) {
    if (part.ends_with("*}")) {
      fit.params.emplace_back(part.substr(1, part.size() - 3), join(segments, "/"));
      fit.closeness.push_back(Closeness::rest);
      return fit;
    }
    if (segments.empty()) return std::nullopt;
    const std::string& segment = segments.front();
    segments = segments.subspan(1);
    if (!part.starts_with('{')) {
      if (part != segment) return std::nullopt;
      fit.closeness.push_back(Closeness::literal);
      continue;
    }
    const auto close = part.find('}');
    const auto ending = part.substr(close + 1);
    if (segment.size() <= ending.size() || !segment.ends_with(ending)) return std::nullopt;
    fit.params.emplace_back(part.substr(1, close - 1), segment.substr(0, segment.size() - ending.size()));
    fit.closeness.push_back(ending.empty() ? Closeness::parameter : Closeness::parameter_with_ending);
  }
  if (!segments.empty()) return std::nullopt;
  // The path's end counts as a part, so that "/" comes before "/{file*}".
  fit.closeness.push_back(Closeness::literal);
  return fit;
}

}  // namespace

void RouteTable::add(std::string method, std::string pattern, Role role,
                     std::function<HttpResponse(const HttpCall&)> handler) {
  for (const auto& route : routes_) {
    if (route.method == method && route.pattern == pattern) {
      throw std::logic_error(fmt::format("the route {} {} is added twice", method, pattern));
    }
  }
  routes_.push_back({std::move(method), std::move(pattern), role, std::move(handler)});
}

tl::expected<RouteMatch, HttpResponse> RouteTable::match(const HttpRequest& request) const {
  const HttpRoute* best = nullptr;
  PatternFit best_fit;
  std::set<std::string_view> methods;
  for (const auto& route : routes_) {
    auto fit = fit_pattern(route.pattern, request.segments);
    if (!fit) continue;
    if (fit->closeness.back() != Closeness::rest) methods.insert(route.method);
    if (route.method == request.method && fit->closeness > best_fit.closeness) {
      best = &route;
      best_fit = std::move(*fit);
    }
  }
  // If the path has routes for other methods only, the answer is 405, even where a catch-all route matches.
  if (best != nullptr && (methods.empty() || methods.contains(request.method))) {
    return RouteMatch{best, std::move(best_fit.params)};
  }
  if (methods.empty()) return tl::unexpected(error_response(404, "there is nothing at " + quote(request.path)));
  if (methods.contains("GET")) methods.insert("HEAD");
  const std::string allowed = join(methods, ", ");
  auto refusal =
      error_response(405, fmt::format("{} takes {}, not {}", quote(request.path), allowed, printable(request.method)));
  refusal.headers.emplace_back("Allow", allowed);
  return tl::unexpected(std::move(refusal));
}

}  // namespace zerk
