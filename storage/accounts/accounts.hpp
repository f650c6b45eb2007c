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

bool has_accounts(Database& db);
std::optional<Account> find_account(Database& db, std::string_view name);
std::vector<Account> all_accounts(Database& db);
/// Adds it, or replaces the one of that name.
void save_account(Database& db, const Account& account);
/// With its sessions and tokens.
void remove_account(Database& db, std::string_view name);

enum class PassKind : std::uint8_t { session, token };
constexpr auto names_of(PassKind) { return words("session", "token"); }

/// A secret that stands for an account.
struct Pass {
  std::int64_t id = 0;
  PassKind kind = PassKind::session;
  std::string account;
  /// The most that it allows. Its account's role limits it too.
  std::string role;
  std::string label;
  Time issued;
  std::optional<Time> expires;
  std::optional<Time> last_used;
};

/// Returns its id. Sessions that have expired by the time of its issue go.
std::int64_t add_pass(Database& db, const Pass& pass, std::string_view digest);
/// Nothing for one that has expired.
std::optional<Pass> find_pass(Database& db, PassKind kind, std::string_view digest, Time now);
std::vector<Pass> all_passes(Database& db, PassKind kind);
void note_pass_used(Database& db, std::int64_t id, Time now);
/// False where there was none.
bool remove_pass(Database& db, PassKind kind, std::int64_t id);
void end_sessions(Database& db, std::string_view account);

}  // namespace zerk
