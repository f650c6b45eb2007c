#include "daemon/access/gate.hpp"

#include <spdlog/spdlog.h>

#include "connectors/http/access/provenance.hpp"
#include "connectors/http/access/secrets.hpp"
#include "daemon/access/visitor.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// A token's last use is kept this coarsely, so that reading does not mean writing.
constexpr Duration token_use_grain = std::chrono::hours(1);

struct Admission {
  RouteMatch match;
  Visitor visitor;
};

std::optional<HttpResponse> refusal_of(const Visitor& visitor, const HttpRoute& route, const HttpRequest& request) {
  if (route.role == Role::anyone) return std::nullopt;
  if (visitor.caller.role == Role::anyone) {
    auto refusal = error_response(401, visitor.objection);
    refusal.headers.emplace_back("WWW-Authenticate", R"(Bearer realm="zerk")");
    return refusal;
  }
  if (visitor.caller.role < route.role) {
    return error_response(403, fmt::format("this needs the role {}, and {} is here as a {}", name_of(route.role),
                                           quote(visitor.caller.name), name_of(visitor.caller.role)));
  }
  if (request.method != "GET" && !visitor.csrf.empty() &&
      !same_secret(visitor.csrf, request.header("x-csrf-token").value_or(""))) {
    return error_response(403, "a write needs the header X-CSRF-Token, with the csrf of GET /api/v1/session");
  }
  return std::nullopt;
}

tl::expected<Admission, HttpResponse> admit(Host& host, const RouteTable& routes, const HttpRequest& request) {
  const auto settings = host.settings();
  auto match = routes.match(request);
  const bool feed = match && request.method == "GET" && match->route->pattern.ends_with(".ics");
  Visitor visitor =
      host.query([&](const Database& db) { return identify(db, request, settings->http, feed, host.now()); });
  if (const auto ours = check_host_and_origin(request, settings->http, visitor.has_accounts); !ours) {
    return tl::unexpected(error_response(403, ours.error().message));
  }
  if (!match) return tl::unexpected(std::move(match.error()));
  if (auto refusal = refusal_of(visitor, *match->route, request)) return tl::unexpected(std::move(*refusal));
  return Admission{std::move(*match), std::move(visitor)};
}

void note_token_use(Host& host, const std::optional<Token>& token) {
  const Time now = host.now();
  if (!token || token->kind != TokenKind::api || now < token->last_used.value_or(earliest) + token_use_grain) return;
  try {
    host.write([&](WriteTx& tx) { note_token_used(tx.db(), token->id, now); });
  } catch (const StorageError& failure) {
    // A full disk must not stop anyone from reading.
    spdlog::debug("the use of token {} was not recorded: {}", token->id, failure.what());
  }
}

HttpResponse storage_refusal(const HttpRequest& request, const StorageError& failure) {
  spdlog::error("{} {}: {}", request.method, printable(request.path), failure.what());
  const std::string_view cause = failure.kind == StorageError::Kind::full ? "the server's disk is full"
                                 : failure.kind == StorageError::Kind::locked
                                     ? "another program has locked the database"
                                     : "the database failed; see the log";
  auto refusal = error_response(503, cause);
  refusal.headers.emplace_back("Retry-After", "10");
  return refusal;
}

}  // namespace

HttpResponse Gate::handle(const HttpRequest& request) {
  try {
    auto admission = admit(host_, routes_, request);
    if (!admission) return std::move(admission.error());
    note_token_use(host_, admission->visitor.token);
    return admission->match.route->handler({request, std::move(admission->match.params), admission->visitor.caller});
  } catch (const StorageError& failure) {
    return storage_refusal(request, failure);
  }
}

std::optional<HttpResponse> Gate::screen(const HttpRequest& request) {
  try {
    auto admission = admit(host_, routes_, request);
    return admission ? std::nullopt : std::optional(std::move(admission.error()));
  } catch (const StorageError& failure) {
    return storage_refusal(request, failure);
  }
}

Result<void> check_exposure(const HttpSettings& settings, const Database& db) {
  if (serves_only_loopback(settings)) return {};
  const std::string address = host_and_port(settings.listen);
  if (!has_accounts(db)) {
    return refuse(
        "other machines could reach {}{}, and there are no accounts. Add one with: zerk user add NAME "
        "--role planner --db {}. Or listen on 127.0.0.1{}",
        address, settings.behind_proxy ? " through the proxy" : "", quote(db.file().string()),
        settings.behind_proxy ? " without behind_proxy" : "");
  }
  if (const auto warning = plain_http_warning(settings)) spdlog::warn("{}", *warning);
  return {};
}

}  // namespace zerk
