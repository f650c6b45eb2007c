#include "storage/restore/restore.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include "scheduler/core/text.hpp"
#include "storage/db/backup.hpp"
#include "storage/journal/journal.hpp"
#include "storage/restore/carry_over.hpp"

namespace zerk {
namespace fs = std::filesystem;
namespace {

/// Where the copy is made ready. It goes with all that is in it, however the restore ends.
class WorkFolder {
 public:
  explicit WorkFolder(fs::path where) : path(std::move(where)) {
    // One that was killed may have left it.
    fs::remove_all(path, failure);
    fs::create_directory(path, failure);
  }
  ~WorkFolder() { fs::remove_all(path, failure); }
  WorkFolder(const WorkFolder&) = delete;
  WorkFolder& operator=(const WorkFolder&) = delete;

  const fs::path path;
  std::error_code failure;
};

/// Root may restore for the service's user.
void match_owner(const fs::path& file, const fs::path& like) {
  struct stat status{};
  if (stat(like.c_str(), &status) == 0) std::ignore = chown(file.c_str(), status.st_uid, status.st_gid);
}

Result<std::vector<std::string>> make_ready(const fs::path& backup, const fs::path& ready, const fs::path& replaced) {
  auto source = Database::open(backup, OpenAs::copier);
  if (!source) return pass_on(source);
  if (const auto copied = back_up(*source, ready); !copied) return pass_on(copied);
  auto restored = Database::open(ready, OpenAs::writer);
  if (!restored) return pass_on(restored);
  const auto old = Database::open(replaced, OpenAs::copier);
  return carry_over(*restored, old ? &*old : nullptr);
}

fs::path work_folder_for(const fs::path& file) { return file.string() + ".restoring"; }

Result<void> check_names(const fs::path& backup, const fs::path& file) {
  std::error_code absent;
  const std::string backup_name = quote(backup.string()), file_name = quote(file.string());
  if (!fs::exists(backup, absent)) return refuse(Error::Kind::not_found, "there is no backup {}", backup_name);
  if (fs::equivalent(backup, file, absent)) return refuse("{} is the database itself", backup_name);
  if (fs::canonical(backup).string().starts_with(work_folder_for(file).string() + "/"))
    return refuse("{} lies in the folder that a restore works in. Move it first", backup_name);
  if (fs::is_directory(file, absent) || is_foreign_database(file) || file.extension() == ".toml")
    return refuse("{} is not a zerk database, so it is not replaced", file_name);
  if (is_idle_backup(file) && is_working_database(backup))
    return refuse("{} is a backup, and {} a working database. Are the two names swapped?", file_name, backup_name);
  return {};
}

}  // namespace

Result<Restored> restore(const fs::path& backup, const fs::path& named, Time now) {
  const fs::path file = fs::weakly_canonical(fs::absolute(named));
  if (const auto checked = check_names(backup, file); !checked) return pass_on(checked);
  const auto lock = DaemonLock::take(file);
  if (!lock) return refuse("{}. Stop it first", lock.error().message);
  const WorkFolder work(work_folder_for(file));
  const fs::path ready = work.path / file.filename();
  auto notes = make_ready(backup, ready, file);
  if (!notes) return refuse("{} is not restored: {}", quote(backup.string()), notes.error().message);
  match_owner(ready, file.parent_path());
  match_owner(file.string() + ".lock", file.parent_path());

  const fs::path aside = fmt::format("{}.replaced-{}", file.string(), unix_ms(now));
  Restored restored{fs::exists(file) ? aside : fs::path(), std::move(*notes)};
  // The journal holds messages from after the backup, and the restore may be meant to undo one of them.
  if (!segments_in(journal_folder(file)).empty()) {
    restored.notes.push_back(fmt::format("The messages in the journal are not applied again. They are now in {}.",
                                         printable(journal_folder(aside).string())));
  }
  for (const char* suffix : {".journal", "-wal", "-shm", "-journal", ""}) {
    if (fs::exists(file.string() + suffix)) fs::rename(file.string() + suffix, aside.string() + suffix);
  }
  fs::rename(ready, file);
  if (const auto flushed = flush_folder(file.parent_path()); !flushed)
    return refuse("the backup is in place, but may not outlast a power cut: {}", flushed.error().message);
  return restored;
}

}  // namespace zerk
