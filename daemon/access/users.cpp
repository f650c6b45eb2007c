#include "daemon/access/users.hpp"

#include "connectors/http/access/secrets.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::size_t longest_name_bytes = 100;

bool is_short_line(std::string_view text) {
  return text.size() <= longest_name_bytes && printable(text) == text && trim(text) == text;
}

}  // namespace

Role stored_role(std::string_view word) { return from_name<Role>(word).value_or(Role::anyone); }

Result<Role> parse_role(std::string_view word) {
  const Role role = stored_role(lower(word));
  if (role == Role::anyone) return refuse("{} is not a role: choose viewer, technician or planner", quote(word));
  return role;
}

Result<Account> existing_user(const Database& db, std::string_view name) {
  auto account = find_account(db, name);
  if (!account) return refuse(Error::Kind::not_found, "there is no user {}: zerk user list shows them", quote(name));
  return std::move(*account);
}

Result<void> check_new_user(const Database& db, const std::string& name) {
  if (name.empty() || !is_short_line(name)) {
    return refuse("the name {} must be one line of 1 to {} bytes, with no space at either end", quote(name),
                  longest_name_bytes);
  }
  if (const auto taken = find_account(db, name)) {
    return refuse(Error::Kind::conflict, "there is already a user {}: zerk user passwd and zerk user role change one",
                  quote(taken->name));
  }
  return {};
}

Result<void> add_user(Database& db, const std::string& name, Role role, const std::string& password_hash, Time now) {
  if (const auto fit = check_new_user(db, name); !fit) return pass_on(fit);
  save_account(db, {name, std::string(name_of(role)), password_hash, now});
  return {};
}

Result<void> change_password(Database& db, std::string_view name, const std::string& password_hash) {
  auto account = existing_user(db, name);
  if (!account) return pass_on(account);
  account->password_hash = password_hash;
  save_account(db, *account);
  end_sessions(db, name);
  return {};
}

Result<void> change_role(Database& db, std::string_view name, Role role) {
  auto account = existing_user(db, name);
  if (!account) return pass_on(account);
  account->role = name_of(role);
  save_account(db, *account);
  return {};
}

Result<IssuedToken> issue_token(Database& db, const TokenRequest& request, Time now) {
  const auto account = existing_user(db, request.user);
  if (!account) return pass_on(account);
  const Role role = request.role.value_or(stored_role(account->role));
  if (role > stored_role(account->role)) {
    return refuse("{} is a {}, and cannot have a {}'s token", quote(account->name), account->role, name_of(role));
  }
  if (!is_short_line(request.label)) {
    return refuse("the label {} must be one line of at most {} bytes", quote(request.label), longest_name_bytes);
  }
  if (request.expires && *request.expires <= now) {
    return refuse("the token would have expired already, at {}", rfc3339(*request.expires));
  }
  IssuedToken issued{
      {0, TokenKind::api, account->name, std::string(name_of(role)), request.label, now, request.expires}, new_token()};
  issued.token.id = add_token(db, issued.token, token_digest(issued.secret));
  return issued;
}

}  // namespace zerk
