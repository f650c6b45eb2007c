#include "storage/db/backup.hpp"

#include <SQLiteCpp/Backup.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>

#include "scheduler/core/text.hpp"
#include "storage/db/connection.hpp"
#include "storage/db/files.hpp"

namespace zerk {
namespace fs = std::filesystem;
namespace {

Result<void> copy_pages(Database& db, const fs::path& to) {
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

/// Root may restore for the service's user.
void match_owner(const fs::path& file, const fs::path& like) {
  struct stat status{};
  if (stat(like.c_str(), &status) == 0) std::ignore = chown(file.c_str(), status.st_uid, status.st_gid);
}

}  // namespace

Result<void> back_up(Database& db, const fs::path& destination) {
  std::error_code failure;
  if (fs::equivalent(db.file(), destination, failure)) {
    return refuse("{} is the database itself", quote(destination.string()));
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
    auto source = Database::open(backup, OpenAs::reader);
    if (!source) return pass_on(source);
    if (const auto copied = back_up(*source, ready); !copied) return pass_on(copied);
  }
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
