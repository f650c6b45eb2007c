#pragma once

#include "config/http_settings.hpp"
#include "connectors/http/message.hpp"
#include "connectors/http/role.hpp"
#include "storage/accounts/accounts.hpp"

namespace zerk {

/// What a request's credentials prove.
struct Visitor {
  Caller caller;
  bool has_accounts = false;
  /// False where this machine's own users come and go freely.
  bool must_log_in = true;
  std::optional<Token> token;
  /// What a write must carry as X-CSRF-Token; empty unless a cookie was the proof.
  std::string csrf;
  /// Why the credentials that it gave count for nothing.
  std::string objection;
};

/// Whether these settings keep every other machine away.
bool serves_only_loopback(const HttpSettings& settings);

/// Only for a `feed` may the token stand in the address.
Visitor identify(const Database& db, const HttpRequest& request, const HttpSettings& settings, bool feed, Time now);
/// The holder of a session's cookie or an API token, where accounts are in use.
Visitor holder_of(const Database& db, TokenKind kind, std::string_view secret, Time now);

}  // namespace zerk
