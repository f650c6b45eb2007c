#include "storage/db/backup.hpp"

#include <SQLiteCpp/Backup.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <fstream>

#include "scheduler/core/text.hpp"
#include "storage/db/connection.hpp"
#include "storage/db/files.hpp"
#include "storage/db/sql.hpp"

namespace zerk {
namespace fs = std::filesystem;
namespace {

Result<void> copy_pages(const Database& db, const fs::path& to) {
  // It holds password hashes, so it starts out private.
  if (!File(to, O_WRONLY | O_CREAT | O_TRUNC, 0640)) return refuse("{}", std::strerror(errno));
  try {
    SQLite::Database copy(fs::absolute(to).string(), SQLITE_OPEN_READWRITE);
    if (SQLite::Backup(copy, db.connection().sqlite).executeStep(-1) != SQLITE_DONE) {
      return refuse("another program holds the database locked");
    }
    copy.exec("PRAGMA journal_mode = DELETE");
    const std::string verdict = copy.execAndGet("PRAGMA integrity_check(1)").getString();
    if (verdict != "ok") return refuse("the database is damaged: {}", printable(verdict));
  } catch (const SQLite::Exception& failure) {
    return refuse("{}", failure.what());
  }
  return {};
}

bool may_replace(const fs::path& file) {
  std::error_code absent;
  if (!fs::exists(file, absent)) return true;
  if (!fs::is_regular_file(file, absent)) return false;
  std::string start(15, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
  return fs::file_size(file, absent) == 0 || start == "SQLite format 3";
}

/// Phones, printed labels, subscribers and the journal still hold ids that were given out since the backup. None may
/// come to mean something else, so the next id lies beyond them all: a million on, where the old file can no longer
/// tell. Subjects' ids index tables in memory, so those move on by less.
Result<void> pass_over_used_ids(const fs::path& restored, const fs::path& replaced) {
  constexpr std::string_view last_id = "SELECT seq FROM sqlite_sequence WHERE name = ?";
  auto db = Database::open(restored, OpenAs::writer);
  if (!db) return pass_on(db);
  const auto old = Database::open(replaced, OpenAs::copier);
  for (const std::string_view table : {"orders", "services", "subjects", "rows", "entities"}) {
    const std::int64_t own = select_one<std::int64_t>(*db, last_id, table).value_or(0);
    std::int64_t used = own + (table == "subjects" ? 100'000 : 1'000'000);
    try {
      if (old) used = select_one<std::int64_t>(*old, last_id, table).value_or(0);
      // Older formats did not count their subjects.
      if (old && table == "subjects")
        used = std::max(used, select_one<std::int64_t>(*old, "SELECT max(id) FROM subjects").value_or(0));
    } catch (const StorageError&) {
      // Ignored on purpose: damage is the usual reason for a restore.
    }
    run_sql(*db, "DELETE FROM sqlite_sequence WHERE name = ?", table);
    run_sql(*db, "INSERT INTO sqlite_sequence VALUES (?, ?)", table, std::max(own, used));
  }
  return {};
}

/// Root may restore for the service's user.
void match_owner(const fs::path& file, const fs::path& like) {
  struct stat status{};
  if (stat(like.c_str(), &status) == 0) std::ignore = chown(file.c_str(), status.st_uid, status.st_gid);
}

}  // namespace

Result<void> back_up(const Database& db, const fs::path& destination) {
  std::error_code failure;
  if (fs::equivalent(db.file(), destination, failure)) {
    return refuse("{} is the database itself", quote(destination.string()));
  }
  if (!may_replace(destination)) {
    return refuse("{} is there already and is no database, so it is not replaced", quote(destination.string()));
  }
  const fs::path partial = fmt::format("{}.partial-{}", destination.string(), getpid());
  auto copied = copy_pages(db, partial);
  if (copied) fs::rename(partial, destination, failure);
  if (copied && failure) copied = refuse("{}", failure.message());
  if (!copied) {
    fs::remove(partial, failure);
    return refuse("cannot write {}: {}", quote(destination.string()), copied.error().message);
  }
  flush_folder(fs::absolute(destination).parent_path());
  return {};
}

Result<fs::path> restore(const fs::path& backup, const fs::path& file, Time now) {
  std::error_code failure;
  if (fs::equivalent(backup, file, failure)) return refuse("{} is the database itself", quote(backup.string()));
  const auto lock = DaemonLock::take(file);
  if (!lock) return refuse("{}. Stop it first", lock.error().message);
  const fs::path ready = file.string() + ".restoring";
  {
    auto source = Database::open(backup, OpenAs::copier);
    if (!source) return pass_on(source);
    if (const auto copied = back_up(*source, ready); !copied) return pass_on(copied);
  }
  if (const auto moved_on = pass_over_used_ids(ready, file); !moved_on) return pass_on(moved_on);
  const fs::path folder = fs::absolute(file).parent_path();
  match_owner(ready, folder);
  match_owner(file.string() + ".lock", folder);

  const fs::path aside = fmt::format("{}.replaced-{}", file.string(), unix_ms(now));
  const bool replacing = fs::exists(file);
  for (const char* suffix : {"-wal", "-shm", ""}) {
    if (fs::exists(file.string() + suffix)) fs::rename(file.string() + suffix, aside.string() + suffix);
  }
  fs::rename(ready, file);
  flush_folder(folder);
  return replacing ? aside : fs::path();
}

}  // namespace zerk
