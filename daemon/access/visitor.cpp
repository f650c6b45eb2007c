#include "daemon/access/visitor.hpp"

#include "connectors/http/access/credentials.hpp"
#include "connectors/http/access/provenance.hpp"
#include "connectors/http/access/secrets.hpp"
#include "daemon/access/users.hpp"

namespace zerk {
namespace {

Visitor stranger(std::string objection) { return {.has_accounts = true, .objection = std::move(objection)}; }

}  // namespace

bool serves_only_loopback(const HttpSettings& settings) {
  return is_loopback(settings.listen.host) && !settings.behind_proxy;
}

Visitor holder_of(const Database& db, TokenKind kind, std::string_view secret, Time now) {
  const bool session = kind == TokenKind::session;
  const auto token = find_token(db, kind, token_digest(secret), now);
  const auto account = token ? find_account(db, token->account) : std::nullopt;
  if (!token || !account) {
    return stranger(session ? "the session has ended: log in again" : "the API token is unknown, revoked or expired");
  }
  return {.caller = {account->name, std::min(stored_role(account->role), stored_role(token->role))},
          .has_accounts = true,
          .token = token,
          .csrf = session ? csrf_token(secret) : ""};
}

Visitor identify(const Database& db, const HttpRequest& request, const HttpSettings& settings, bool feed, Time now) {
  if (!has_accounts(db)) {
    // Removing the last account must not open a server that other machines can reach.
    if (serves_only_loopback(settings) && is_local(request)) {
      return {.caller = {"", Role::planner}, .must_log_in = false};
    }
    return {.objection = "access from another machine or through a proxy needs an account: run zerk user add"};
  }
  if (const auto token = bearer_token(request)) return holder_of(db, TokenKind::api, *token, now);
  if (const auto token = feed ? request.parameter("token") : std::nullopt) {
    Visitor holder = holder_of(db, TokenKind::api, *token, now);
    if (holder.caller.role <= Role::viewer) return holder;
    return stranger(
        "an address gets copied and logged, so its token must be a viewer's: "
        "run zerk user token add NAME --role viewer");
  }
  if (const auto token = session_token(request)) return holder_of(db, TokenKind::session, *token, now);
  return stranger("log in, or send an API token as Authorization: Bearer");
}

}  // namespace zerk
