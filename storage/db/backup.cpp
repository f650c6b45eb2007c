#include "storage/db/backup.hpp"

#include <SQLiteCpp/Backup.h>
#include <sqlite3.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <fstream>

#include "scheduler/core/names.hpp"
#include "scheduler/core/text.hpp"
#include "storage/db/connection.hpp"
#include "storage/db/files.hpp"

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

/// SQLite's file header.
class Header {
 public:
  explicit Header(const fs::path& file) {
    if (std::error_code absent; fs::is_regular_file(file, absent))
      std::ifstream(file, std::ios::binary).read(bytes_.data(), std::ssize(bytes_));
  }

  bool is_sqlite() const { return bytes_.starts_with("SQLite format 3"); }
  bool is_zerks() const { return is_sqlite() && bytes_.substr(68, 4) == "zerk"; }
  /// zerk gives a database a write-ahead log when it first writes to it. A backup has none.
  bool has_log() const { return bytes_[18] == 2; }

 private:
  std::string bytes_ = std::string(100, '\0');
};

constexpr auto companions = words("-wal", "-shm", "-journal");

bool is_in_use(const fs::path& file) {
  std::error_code absent;
  struct flock lock{.l_type = F_WRLCK, .l_whence = SEEK_SET};
  const File opened(file, O_RDONLY | O_NONBLOCK);
  return (opened && fcntl(opened.descriptor(), F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK) ||
         DaemonLock::is_held(file) ||
         std::ranges::any_of(companions, [&](auto ending) { return fs::exists(file.string().append(ending), absent); });
}

/// Empty where the backup may be written there.
std::string why_not_replaced(const fs::path& file) {
  const std::string name = file.string();
  std::error_code absent;
  const bool is_empty = fs::is_regular_file(file, absent) && fs::file_size(file, absent) == 0;
  const auto is_part = [&](std::string_view ending) {
    return name.ends_with(ending) && fs::exists(name.substr(0, name.size() - ending.size()), absent);
  };
  if (std::ranges::any_of(companions, is_part) || is_part(".lock")) return "is named like a part of a database";
  if (!fs::exists(file, absent) || is_idle_backup(file) || (is_empty && !is_in_use(file))) return "";
  const Header header(file);
  if (!header.is_zerks())
    return header.is_sqlite() ? "is another program's database" : "is there already and is no database";
  return header.has_log() ? "is a working zerk database and no backup. Are the two names swapped?" : "is in use";
}

/// SQLite writes a copy's header last.
bool is_unfinished_copy(const fs::path& file) {
  std::error_code absent;
  return Header(file).is_zerks() || fs::exists(file.string() + "-journal", absent);
}

/// A backup that was killed leaves its unfinished copy behind.
void remove_unfinished_copies(const fs::path& folder) {
  constexpr std::string_view mark = ".partial-";
  std::error_code unreadable;
  for (const auto& entry : fs::directory_iterator(folder, unreadable)) {
    const std::string name = entry.path().filename().string();
    const auto at = name.rfind(mark);
    const auto process = at == std::string::npos ? std::nullopt : parse_number(name.substr(at + mark.size()));
    if (!process || *process < 1 || *process > 1e9 || !is_unfinished_copy(entry.path())) continue;
    if (kill(static_cast<pid_t>(*process), 0) == 0 || errno != ESRCH) continue;
    for (const std::string_view ending : companions) fs::remove(entry.path().string().append(ending), unreadable);
    fs::remove(entry.path(), unreadable);
  }
}

}  // namespace

bool is_idle_backup(const fs::path& file) {
  const Header header(file);
  return header.is_zerks() && !header.has_log() && !is_in_use(file);
}

bool is_working_database(const fs::path& file) {
  const Header header(file);
  return header.is_zerks() && header.has_log();
}

bool is_foreign_database(const fs::path& file) {
  const Header header(file);
  return header.is_sqlite() && !header.is_zerks();
}

Result<void> back_up(const Database& db, const fs::path& destination) {
  std::error_code failure;
  if (fs::equivalent(db.file(), destination, failure)) {
    return refuse("{} is the database itself", quote(destination.string()));
  }
  if (const std::string why = why_not_replaced(destination); !why.empty()) {
    return refuse("{} is not replaced: it {}", quote(destination.string()), why);
  }
  const fs::path folder = fs::absolute(destination).parent_path();
  remove_unfinished_copies(folder);
  const fs::path partial = fmt::format("{}.partial-{}", destination.string(), getpid());
  auto copied = copy_pages(db, partial);
  if (copied) fs::rename(partial, destination, failure);
  if (copied && failure) copied = refuse("{}", failure.message());
  if (copied) copied = flush_folder(folder);
  if (!copied) {
    fs::remove(partial, failure);
    return refuse("cannot write {}: {}", quote(destination.string()), copied.error().message);
  }
  return {};
}

}  // namespace zerk
