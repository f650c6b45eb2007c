#include "storage/db/files.hpp"

#include <libdeflate.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <thread>

#include "scheduler/core/text.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

File::File(const std::filesystem::path& path, int flags, mode_t mode)
    : descriptor_(::open(path.c_str(), flags | O_CLOEXEC, mode)) {}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

Result<void> flush_folder(const std::filesystem::path& folder) {
  // Some file systems cannot flush a folder, and a user may be allowed to write to one but not to read it.
  const File file(folder, O_RDONLY | O_DIRECTORY);
  if (file && fsync(file.descriptor()) != 0 && errno != EINVAL) return refuse("{}", std::strerror(errno));
  return {};
}

std::uint32_t file_checksum(const std::filesystem::path& file) {
  std::uint32_t checksum = 0;
  std::string block(1 << 20, '\0');
  for (std::ifstream in(file, std::ios::binary); in.read(block.data(), std::ssize(block)).gcount() > 0;)
    checksum = libdeflate_crc32(checksum, block.data(), in.gcount());
  return checksum;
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
