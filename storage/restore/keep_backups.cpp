#include "storage/restore/keep_backups.hpp"

#include <sys/file.h>

#include "scheduler/core/text.hpp"
#include "storage/db/backup.hpp"
#include "storage/db/files.hpp"
#include "storage/restore/same_site.hpp"

namespace zerk {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view ending = ".backup.db";

bool is_of_another_site(const fs::path& backup, const Database& db) {
  if (!is_idle_backup(backup)) return false;
  const auto opened = Database::open(backup, OpenAs::copier);
  try {
    return opened && has_been_used(*opened) && !is_same_site(*opened, db);
  } catch (const StorageError&) {
    // A damaged backup is of no use to any site.
    return false;
  }
}

std::string name_at(const Database& db, Time time) {
  std::string stamp = rfc3339(std::chrono::floor<std::chrono::seconds>(time));
  std::erase_if(stamp, [](char c) { return c == '-' || c == ':'; });
  return fmt::format("{}-{}{}", db.file().stem().string(), stamp, ending);
}

/// Their names sort by their times. The newest stays even where a wrong clock has dated others later.
void remove_old_backups(const Database& db, const fs::path& newest, std::size_t keep) {
  const std::string newest_name = newest.filename().string();
  std::vector<fs::path> backups;
  for (const auto& entry : fs::directory_iterator(newest.parent_path())) {
    const std::string name = entry.path().filename().string();
    if (name.size() == newest_name.size() && name.starts_with(db.file().stem().string() + "-") &&
        name.ends_with(ending) && name < newest_name && is_idle_backup(entry.path()) &&
        !is_of_another_site(entry.path(), db))
      backups.push_back(entry.path());
  }
  std::ranges::sort(backups);
  for (std::size_t i = 0; i + keep <= backups.size(); ++i) fs::remove(backups[i]);
}

}  // namespace

Result<void> back_up_as(const Database& db, const fs::path& file) {
  if (file.empty()) return refuse("the backup needs a name");
  // A link may lead to another disk, and the backup belongs there.
  std::error_code failure;
  const bool is_link = fs::is_symlink(file, failure);
  const fs::path target = is_link ? fs::canonical(file, failure) : file;
  if (is_link && failure) return refuse("cannot follow the link {}: {}", quote(file.string()), failure.message());
  if (is_of_another_site(target, db))
    return refuse("{} is not replaced: it is a backup of another database", quote(file.string()));
  return back_up(db, target);
}

Result<fs::path> back_up_into(const Database& db, const fs::path& folder, std::size_t keep, Time now) {
  std::error_code failure;
  fs::create_directories(folder, failure);
  if (failure) return refuse("cannot make the folder {}: {}", quote(folder.string()), failure.message());
  // Several sites may share the folder, and start their backups in the same second.
  const File turn(folder, O_RDONLY | O_DIRECTORY);
  flock(turn.descriptor(), LOCK_EX);
  while (is_of_another_site(folder / name_at(db, now), db)) now += std::chrono::seconds(1);
  fs::path file = folder / name_at(db, now);
  if (const auto written = back_up(db, file); !written) return pass_on(written);
  if (keep > 0) remove_old_backups(db, file, keep);
  return file;
}

}  // namespace zerk
