#include "storage/accounts/accounts.hpp"

#include "storage/db/sql.hpp"

namespace zerk {
namespace {

template <class... Values>
std::vector<Account> accounts_where(const Database& db, std::string_view condition, const Values&... values) {
  std::vector<Account> accounts;
  Query query(db, fmt::format("SELECT name, role, password_hash, added FROM accounts WHERE {}", condition), values...);
  for (Account each; query.next(each.name, each.role, each.password_hash, each.added);) accounts.push_back(each);
  return accounts;
}

constexpr std::string_view token_columns = "kind, account, role, label, issued, expires, last_used";

template <class... Values>
std::vector<Token> tokens_where(const Database& db, std::string_view condition, const Values&... values) {
  std::vector<Token> tokens;
  Query query(db, fmt::format("SELECT id, {} FROM passes WHERE {}", token_columns, condition), values...);
  for (Token each; query.next(each.id, each.kind, each.account, each.role, each.label, each.issued, each.expires,
                              each.last_used);) {
    tokens.push_back(each);
  }
  return tokens;
}

}  // namespace

bool has_accounts(const Database& db) { return select_one<int>(db, "SELECT 1 FROM accounts LIMIT 1").has_value(); }

std::optional<Account> find_account(const Database& db, std::string_view name) {
  const auto found = accounts_where(db, "name = ?", name);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

std::vector<Account> all_accounts(const Database& db) { return accounts_where(db, "1 ORDER BY name"); }

void save_account(Database& db, const Account& account) {
  run_sql(db, "REPLACE INTO accounts VALUES (?, ?, ?, ?)", account.name, account.role, account.password_hash,
          account.added);
}

void remove_account(Database& db, std::string_view name) {
  run_sql(db, "DELETE FROM passes WHERE account = ?", name);
  run_sql(db, "DELETE FROM accounts WHERE name = ?", name);
}

std::int64_t add_token(Database& db, const Token& token, std::string_view digest) {
  run_sql(db, "DELETE FROM passes WHERE kind = ? AND expires <= ?", TokenKind::session, token.issued);
  return insert_row(db, fmt::format("INSERT INTO passes (digest, {}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)", token_columns),
                    digest, token.kind, token.account, token.role, token.label, token.issued, token.expires,
                    token.last_used);
}

std::optional<Token> find_token(const Database& db, TokenKind kind, std::string_view digest, Time now) {
  const auto found =
      tokens_where(db, "digest = ? AND kind = ? AND (expires IS NULL OR expires > ?)", digest, kind, now);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

std::vector<Token> all_tokens(const Database& db, TokenKind kind) {
  return tokens_where(db, "kind = ? ORDER BY id", kind);
}

void note_token_used(Database& db, std::int64_t id, Time now) {
  run_sql(db, "UPDATE passes SET last_used = ? WHERE id = ?", now, id);
}

bool remove_token(Database& db, TokenKind kind, std::int64_t id) {
  return run_sql(db, "DELETE FROM passes WHERE id = ? AND kind = ?", id, kind) > 0;
}

void end_sessions(Database& db, std::string_view account) {
  run_sql(db, "DELETE FROM passes WHERE account = ? AND kind = ?", account, TokenKind::session);
}

}  // namespace zerk
