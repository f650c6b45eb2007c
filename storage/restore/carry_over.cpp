#include "storage/restore/carry_over.hpp"

#include <fmt/format.h>

#include "scheduler/core/text.hpp"
#include "storage/accounts/accounts.hpp"
#include "storage/db/sql.hpp"
#include "storage/restore/same_site.hpp"

namespace zerk {
namespace {

constexpr std::string_view last_id = "SELECT seq FROM sqlite_sequence WHERE name = ?";
/// The tables whose ids leave zerk.
constexpr auto with_outside_ids = words("orders", "services", "subjects", "rows", "entities", "events", "needs",
                                        "voids", "passes", "outbox", "shutdowns", "photos");

std::int64_t last_id_of(const Database& db, std::string_view table) {
  const std::int64_t counted = select_one<std::int64_t>(db, last_id, table).value_or(0);
  // Older formats did not count their subjects.
  if (table != "subjects") return counted;
  return std::max(counted, select_one<std::int64_t>(db, "SELECT max(id) FROM subjects").value_or(0));
}

void go_on_from(Database& db, std::string_view table, std::int64_t id) {
  id = std::max(id, last_id_of(db, table));
  run_sql(db, "DELETE FROM sqlite_sequence WHERE name = ?", table);
  run_sql(db, "INSERT INTO sqlite_sequence VALUES (?, ?)", table, id);
}

void copy_accounts(Database& restored, const Database& replaced) {
  run_sql(restored, "DELETE FROM accounts");
  run_sql(restored, "DELETE FROM passes");
  for (const Account& account : all_accounts(replaced)) save_account(restored, account);
  Query tokens(replaced, "SELECT id, digest, kind, account, role, label, issued, expires, last_used FROM passes");
  std::string digest;
  for (Token each; tokens.next(each.id, digest, each.kind, each.account, each.role, each.label, each.issued,
                               each.expires, each.last_used);) {
    run_sql(restored, "INSERT INTO passes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", each.id, digest, each.kind, each.account,
            each.role, each.label, each.issued, each.expires, each.last_used);
  }
}

void copy_requests(Database& restored, const Database& replaced) {
  const bool has_table = Query(replaced, "SELECT 1 FROM sqlite_schema WHERE name = 'requests'").next();
  Query requests(replaced, has_table
                               ? "SELECT kind, fingerprint, number, retained FROM requests"
                               : R"(SELECT substr(key, 1, instr(key, ' ') - 1), substr(key, instr(key, ' ') + 1), 0, 0
                                          FROM decoder_memory WHERE source = 'requests')");
  std::string kind, fingerprint;
  for (std::int64_t number = 0, retained = 0; requests.next(kind, fingerprint, number, retained);)
    run_sql(restored, "REPLACE INTO requests VALUES (?, ?, ?, ?)", kind, fingerprint, number, retained);
}

std::vector<std::string> names_of_accounts(const Database& db) {
  std::vector<std::string> names;
  for (const Account& account : all_accounts(db)) names.push_back(printable(account.name));
  return names;
}

std::vector<std::string> carry_over_from(Database& restored, const Database& replaced) {
  for (const std::string_view table : with_outside_ids) go_on_from(restored, table, last_id_of(replaced, table));
  copy_requests(restored, replaced);
  auto removed = names_of_accounts(restored);
  copy_accounts(restored, replaced);
  const auto present = names_of_accounts(restored);
  std::erase_if(removed, [&](const std::string& name) { return std::ranges::count(present, name) > 0; });
  if (removed.empty() && present.empty()) return {};
  return {fmt::format("Accounts, passwords and tokens stay as they were before the restore.{}",
                      removed.empty() ? "" : fmt::format(" These stay removed: {}.", join(removed, ", ")))};
}

/// Nothing says which ids were given out since the backup, so the next lie far beyond. Subjects' ids index tables in
/// memory, so those move on by less.
std::vector<std::string> start_afar(Database& restored) {
  for (const std::string_view table : with_outside_ids)
    go_on_from(restored, table, last_id_of(restored, table) + (table == "subjects" ? 100'000 : 1'000'000));
  run_sql(restored, "DELETE FROM passes WHERE kind = ?", TokenKind::session);
  std::vector<std::string> notes{
      "A request that the broker retains, and that came after the backup, will be applied again."};
  if (!has_accounts(restored)) return notes;
  notes.push_back(fmt::format(
      "Accounts and API tokens are as in the backup: {}, with {}. Any that were removed since then work again, so "
      "check "
      "them with zerk user list. Everyone must log in again.",
      join(names_of_accounts(restored), ", "), counted(std::ssize(all_tokens(restored, TokenKind::api)), "token")));
  return notes;
}

}  // namespace

std::vector<std::string> carry_over(Database& restored, const Database* replaced) {
  bool is_another_sites = false;
  try {
    if (replaced != nullptr && is_same_site(restored, *replaced)) {
      Transaction transaction(restored);
      auto notes = carry_over_from(restored, *replaced);
      transaction.commit();
      return notes;
    }
    is_another_sites = replaced != nullptr && has_been_used(*replaced);
    // Another site's labels and phones may be about too.
    for (const std::string_view table : with_outside_ids) {
      if (replaced != nullptr) go_on_from(restored, table, last_id_of(*replaced, table));
    }
  } catch (const StorageError& failure) {
    // Damage is the usual reason for a restore.
    if (failure.kind == StorageError::Kind::full) throw;
  }
  auto notes = start_afar(restored);
  if (is_another_sites) notes.insert(notes.begin(), "The backup is of another database than the one that it replaces.");
  return notes;
}

}  // namespace zerk
