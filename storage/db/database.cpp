#include "storage/db/database.hpp"

#include <sqlite3.h>

#include <thread>

#include "scheduler/core/text.hpp"
#include "storage/db/backup.hpp"
#include "storage/db/connection.hpp"
#include "storage/db/files.hpp"
#include "storage/db/sql.hpp"
#include "storage/db/text_functions.hpp"

namespace zerk {
namespace embedded {
std::string_view migrations();
}
namespace {

constexpr std::int64_t application_id = 0x7a65726b;  // "zerk"
constexpr Duration usual_lock_patience = std::chrono::seconds(30);

void run_script(Database& db, std::string_view sql) {
  with_storage_errors([&] { return db.connection().sqlite.exec(std::string(sql)); });
}

std::size_t format_of(const Database& db) { return *select_one<std::size_t>(db, "PRAGMA user_version"); }

}  // namespace

std::vector<std::string_view> migrations() {
  auto steps = split(embedded::migrations(), '\f');
  std::erase_if(steps, [](std::string_view step) { return trim(step).empty(); });
  return steps;
}

Database::Database(std::filesystem::path file, int flags) : file_(std::move(file)) {
  // SQLite would count its memory under one lock for all threads. This must come before its first use.
  [[maybe_unused]] static const int configured = sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
  // An absolute path cannot be mistaken for ":memory:" or a URI.
  const std::string name = file_.empty() ? "" : std::filesystem::absolute(file_).string();
  connection_ = with_storage_errors(
      [&] { return std::make_unique<Connection>(SQLite::Database(name, flags | SQLITE_OPEN_NOMUTEX)); });
  wait_for_locks(usual_lock_patience);
  add_text_functions(*this);
}

Database::Database(Database&&) noexcept = default;
Database& Database::operator=(Database&&) noexcept = default;
Database::~Database() = default;

Result<Database> Database::open(const std::filesystem::path& file, OpenAs mode,
                                const std::vector<std::string_view>& steps) {
  std::error_code unreadable;
  if (file.empty() || (mode < OpenAs::creator && !std::filesystem::exists(file, unreadable) && !unreadable)) {
    return refuse(Error::Kind::not_found, "there is no database {}: name one with --db, or start one with zerk import",
                  quote(file.string()));
  }
  try {
    Database db(file, SQLITE_OPEN_READWRITE | (mode >= OpenAs::creator ? SQLITE_OPEN_CREATE : 0));
    // Closing would otherwise copy the write-ahead log into a file that is about to be refused.
    sqlite3* handle = db.connection_->sqlite.getHandle();
    const bool has_log = std::filesystem::exists(file.string() + "-wal", unreadable);
    sqlite3_db_config(handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, has_log ? 1 : 0, nullptr);
    if (const auto ready = db.bring_up_to_date(mode, steps); !ready) {
      return refuse("{} {}. It was left untouched", quote(file.string()), ready.error().message);
    }
    sqlite3_db_config(handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, nullptr);
    run_script(db, mode <= OpenAs::reader ? "PRAGMA query_only = 1; PRAGMA cache_size = -4000"
                                          : "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;"
                                            "PRAGMA cache_size = -16000; PRAGMA wal_autocheckpoint = 8000;"
                                            "PRAGMA journal_size_limit = 67108864; PRAGMA temp_store = MEMORY");
    return db;
  } catch (const StorageError& failure) {
    const bool damaged = failure.kind == StorageError::Kind::damaged;
    return refuse("cannot open {}: {}{}", quote(file.string()), failure.what(),
                  damaged ? ". It was left untouched; use zerk restore with a sound backup" : "");
  }
}

Database Database::temporary() {
  Database db("", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
  db.use_large_cache();
  for (const auto step : migrations()) run_script(db, step);
  return db;
}

Result<void> Database::bring_up_to_date(OpenAs mode, const std::vector<std::string_view>& steps) {
  const bool blank = select_one<int>(*this, "SELECT count(*) FROM sqlite_schema") == 0;
  if (blank ? mode < OpenAs::creator : select_one<std::int64_t>(*this, "PRAGMA application_id") != application_id) {
    return refuse("is not a zerk database");
  }
  const std::size_t format = format_of(*this);
  if (format > steps.size()) {
    return refuse("is from a newer release of zerk: its format is {}, and this release reads up to {}", format,
                  steps.size());
  }
  if (format == steps.size() || mode == OpenAs::copier) return {};

  if (!blank && mode != OpenAs::daemon && DaemonLock::is_held(file_)) {
    return refuse("needs migrating, but a daemon is running on it. If that is an older release, stop it first");
  }
  if (blank) {
    run_script(*this, "PRAGMA auto_vacuum = INCREMENTAL");
  } else if (const auto copy = back_up(*this, fmt::format("{}.format-{}.backup", file_.string(), format)); !copy) {
    return refuse("needs migrating, but the backup that comes first failed: {}", copy.error().message);
  }
  Transaction transaction(*this);
  // Another process may have got there first.
  for (std::size_t step = format_of(*this); step < steps.size(); ++step) run_script(*this, steps[step]);
  run_script(*this, fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", application_id, steps.size()));
  transaction.commit();
  return {};
}

void Database::use_large_cache() { run_script(*this, "PRAGMA cache_size = -64000"); }

void Database::wait_for_locks(Duration patience) {
  connection_->lock_patience = patience;
  // SQLite's own handler naps for up to 100 ms, and would miss the short gaps that a busy daemon leaves.
  const auto try_again = [](void* connection, int tries) {
    std::this_thread::sleep_for(Duration(1));
    return tries < static_cast<Connection*>(connection)->lock_patience.count() ? 1 : 0;
  };
  sqlite3_busy_handler(connection_->sqlite.getHandle(), try_again, connection_.get());
}

std::int64_t Database::data_version() const { return *select_one<std::int64_t>(*this, "PRAGMA data_version"); }
std::int64_t Database::rows_written() const { return sqlite3_total_changes64(connection_->sqlite.getHandle()); }

Result<void> Database::verify() {
  std::string verdict;
  try {
    verdict = select_one<std::string>(*this, "PRAGMA quick_check(1)").value_or("");
  } catch (const StorageError& failure) {
    if (failure.kind != StorageError::Kind::damaged) return refuse("{}: {}", quote(file_.string()), failure.what());
    verdict = failure.what();
  }
  if (verdict == "ok") return {};
  sqlite3_db_config(connection_->sqlite.getHandle(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
  return refuse("{} is damaged: {}. It was left untouched; use zerk restore with a sound backup", quote(file_.string()),
                printable(verdict));
}

Transaction::Transaction(Database& db, Kind kind) : db_(db), kind_(kind) {
  run_sql(db, kind == Kind::nested ? "SAVEPOINT nested" : kind == Kind::write ? "BEGIN IMMEDIATE" : "BEGIN");
}

Transaction::~Transaction() {
  // This fails only where SQLite has rolled back already, as it does on a full disk.
  if (open_) db_.connection().sqlite.tryExec(kind_ == Kind::nested ? "ROLLBACK TO nested; RELEASE nested" : "ROLLBACK");
}

void Transaction::commit() {
  run_sql(db_, kind_ == Kind::nested ? "RELEASE nested" : "COMMIT");
  open_ = false;
}

}  // namespace zerk
