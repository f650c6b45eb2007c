#include "storage/db/files.hpp"

#include <sys/file.h>
#include <unistd.h>

#include <cstring>

#include "scheduler/core/text.hpp"

namespace zerk {

File::File(const std::filesystem::path& path, int flags, mode_t mode)
    : descriptor_(::open(path.c_str(), flags | O_CLOEXEC, mode)) {}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

void flush_folder(const std::filesystem::path& folder) {
  if (const File file(folder, O_RDONLY | O_DIRECTORY); file) fsync(file.descriptor());
}

Result<DaemonLock> DaemonLock::take(const std::filesystem::path& database) {
  std::error_code unresolved;
  const auto real = std::filesystem::weakly_canonical(database, unresolved);
  File file((unresolved ? database : real).string() + ".lock", O_RDONLY | O_CREAT, 0644);
  if (!file) return refuse("cannot write beside {}: {}", quote(database.string()), std::strerror(errno));
  if (flock(file.descriptor(), LOCK_EX | LOCK_NB) != 0) {
    return refuse(Error::Kind::conflict, "another zerk daemon is already running on {}", quote(database.string()));
  }
  return DaemonLock(std::move(file));
}

}  // namespace zerk
