#pragma once
// Who may use the web app and its API. Names match whatever the case of their ASCII letters.

#include <optional>
#include <string>
#include <vector>

#include "scheduler/core/names.hpp"
#include "storage/db/database.hpp"

namespace zerk {

struct Account {
  std::string name;
  std::string role;
  std::string password_hash;
  Time added;
};

bool has_accounts(const Database& db);
std::optional<Account> find_account(const Database& db, std::string_view name);
std::vector<Account> all_accounts(const Database& db);
/// Adds it, or replaces the one of that name.
void save_account(Database& db, const Account& account);
/// With its sessions and tokens.
void remove_account(Database& db, std::string_view name);

enum class TokenKind : std::uint8_t { session, api };
constexpr auto names_of(TokenKind) { return words("session", "token"); }

/// A secret that stands for an account.
struct Token {
  std::int64_t id = 0;
  TokenKind kind = TokenKind::session;
  std::string account;
  /// The most that it allows. Its account's role limits it too.
  std::string role;
  std::string label;
  Time issued;
  std::optional<Time> expires;
  std::optional<Time> last_used;
};

/// Returns its id. Sessions that have expired by the time of its issue go.
std::int64_t add_token(Database& db, const Token& token, std::string_view digest);
/// Nothing for one that has expired.
std::optional<Token> find_token(const Database& db, TokenKind kind, std::string_view digest, Time now);
std::vector<Token> all_tokens(const Database& db, TokenKind kind);
void note_token_used(Database& db, std::int64_t id, Time now);
/// False where there was none.
bool remove_token(Database& db, TokenKind kind, std::int64_t id);
void end_sessions(Database& db, std::string_view account);

}  // namespace zerk
