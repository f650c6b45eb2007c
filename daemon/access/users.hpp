#pragma once
// Looking after accounts and API tokens. Call each inside a transaction.

#include "connectors/http/role.hpp"
#include "storage/accounts/accounts.hpp"

namespace zerk {

/// A word that is not a role's allows nothing.
Role stored_role(std::string_view word);
/// One that an account or a token may have.
Result<Role> parse_role(std::string_view word);

Result<Account> existing_user(const Database& db, std::string_view name);
/// Refuses a name that is taken or unfit, so that a command can say so before it asks for a password.
Result<void> check_new_user(const Database& db, const std::string& name);
/// The hash comes from hash_password(), which is too slow to run inside a transaction.
Result<void> add_user(Database& db, const std::string& name, Role role, const std::string& password_hash, Time now);
/// Ends the user's sessions. Tokens stay.
Result<void> change_password(Database& db, std::string_view name, const std::string& password_hash);
Result<void> change_role(Database& db, std::string_view name, Role role);

struct TokenRequest {
  std::string user;
  std::optional<Role> role;  ///< The user's own by default, and never more.
  std::string label;
  std::optional<Time> expires;
};

struct IssuedToken {
  Token token;
  std::string secret;  ///< It is stored nowhere.
};

Result<IssuedToken> issue_token(Database& db, const TokenRequest& request, Time now);

}  // namespace zerk
