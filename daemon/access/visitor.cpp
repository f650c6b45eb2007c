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

Visitor holder_of(Database& db, PassKind kind, std::string_view secret, Time now) {
  const bool session = kind == PassKind::session;
  const auto pass = find_pass(db, kind, token_digest(secret), now);
  const auto account = pass ? find_account(db, pass->account) : std::nullopt;
  if (!pass || !account) {
    return stranger(session ? "the session has ended: log in again" : "the API token is unknown, revoked or expired");
  }
  return {.caller = {account->name, std::min(stored_role(account->role), stored_role(pass->role))},
          .has_accounts = true,
          .pass = pass,
          .csrf = session ? csrf_token(secret) : ""};
}

Visitor identify(Database& db, const HttpRequest& request, const HttpSettings& settings, bool feed, Time now) {
  if (!has_accounts(db)) {
    // Removing the last account must not open a server that other machines can reach.
    if (serves_only_loopback(settings) && is_local(request)) {
      return {.caller = {"", Role::planner}, .must_log_in = false};
    }
    return {.objection = "access from another machine or through a proxy needs an account: run zerk user add"};
  }
  if (const auto token = bearer_token(request)) return holder_of(db, PassKind::token, *token, now);
  if (const auto token = feed ? request.parameter("token") : std::nullopt) {
    Visitor holder = holder_of(db, PassKind::token, *token, now);
    if (holder.caller.role <= Role::viewer) return holder;
    return stranger(
        "an address gets copied and logged, so its token must be a viewer's: "
        "run zerk user token add NAME --role viewer");
  }
  if (const auto token = session_token(request)) return holder_of(db, PassKind::session, *token, now);
  return stranger("log in, or send an API token as Authorization: Bearer");
}

}  // namespace zerk
