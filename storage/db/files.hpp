#pragma once

#include <fcntl.h>

#include <filesystem>
#include <utility>

#include "scheduler/core/result.hpp"

namespace zerk {

/// An open file descriptor. False where opening failed; errno then says why.
class File {
 public:
  File() = default;
  File(const std::filesystem::path& path, int flags, mode_t mode = 0640);
  File(File&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  File& operator=(File&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }
  ~File();

  explicit operator bool() const { return descriptor_ >= 0; }
  int descriptor() const { return descriptor_; }

 private:
  int descriptor_ = -1;
};

/// Makes a new name in a folder outlast a power cut.
Result<void> flush_folder(const std::filesystem::path& folder);

/// The CRC-32 of a file's bytes.
std::uint32_t file_checksum(const std::filesystem::path& file);

/// Held by the one daemon that serves a database. The system releases it however the process ends.
class DaemonLock {
 public:
  static Result<DaemonLock> take(const std::filesystem::path& database);
  static bool is_held(const std::filesystem::path& database);

 private:
  static std::string file_for(const std::filesystem::path& database);
  explicit DaemonLock(File file) : file_(std::move(file)) {}
  File file_;
};

}  // namespace zerk
