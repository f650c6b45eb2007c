#include "storage/db/files.hpp"

#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <thread>

#include "scheduler/core/text.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

File::File(const std::filesystem::path& path, int flags, mode_t mode)
    : descriptor_(::open(path.c_str(), flags | O_CLOEXEC, mode)) {}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

void flush_folder(const std::filesystem::path& folder) {
  if (const File file(folder, O_RDONLY | O_DIRECTORY); file) fsync(file.descriptor());
}

std::string DaemonLock::file_for(const std::filesystem::path& database) {
  std::error_code unresolved;
  const auto real = std::filesystem::weakly_canonical(database, unresolved);
  return (unresolved ? database : real).string() + ".lock";
}

bool DaemonLock::is_held(const std::filesystem::path& database) {
  const File file(file_for(database), O_RDONLY);
  return file && flock(file.descriptor(), LOCK_SH | LOCK_NB) != 0;
}

Result<DaemonLock> DaemonLock::take(const std::filesystem::path& database) {
  File file(file_for(database), O_RDONLY | O_CREAT, 0644);
  if (!file) return refuse("cannot write beside {}: {}", quote(database.string()), std::strerror(errno));
  // A command takes the lock for a moment, to learn whether a daemon is running.
  for (int tries = 0; flock(file.descriptor(), LOCK_EX | LOCK_NB) != 0; ++tries) {
    if (tries == 20)
      return refuse(Error::Kind::conflict, "another zerk daemon is already running on {}", quote(database.string()));
    std::this_thread::sleep_for(Duration(1));
  }
  return DaemonLock(std::move(file));
}

}  // namespace zerk
