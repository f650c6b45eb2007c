#include "storage/journal/open_segment.hpp"

#include <linux/magic.h>
#include <sys/mman.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <cstring>

namespace zerk {
namespace {

/// For a longer record, one write costs less than the page faults.
constexpr std::size_t longest_mapped_record = 2048;
constexpr std::size_t reserved_at_a_time = 256 << 10;

/// Where blocks are copied on write, reserved room is no promise, and a full disk would meet the mapping with SIGBUS.
bool writes_in_place(const File& file) {
  struct statfs system{};
  return fstatfs(file.descriptor(), &system) == 0 &&
         (system.f_type == EXT4_SUPER_MAGIC || system.f_type == XFS_SUPER_MAGIC || system.f_type == TMPFS_MAGIC);
}

}  // namespace

OpenSegment::OpenSegment(File file, std::size_t usual_bytes)
    : file_(std::move(file)), map_bytes_(usual_bytes + longest_mapped_record) {
  if (!writes_in_place(file_)) return;
  void* map = mmap(nullptr, map_bytes_, PROT_WRITE, MAP_SHARED, file_.descriptor(), 0);
  if (map != MAP_FAILED) map_ = static_cast<char*>(map);
}

Result<void> OpenSegment::append(std::string_view record) {
  if (record.size() <= longest_mapped_record && reserve(size_ + record.size())) {
    std::memcpy(map_ + size_, record.data(), record.size());
  } else if (auto written = write(record); !written) {
    return written;
  }
  size_ += record.size();
  return {};
}

bool OpenSegment::reserve(std::size_t end) {
  if (map_ == nullptr || end > map_bytes_) return false;
  if (end <= reserved_) return true;
  if (fallocate(file_.descriptor(), 0, static_cast<off_t>(size_), reserved_at_a_time) != 0) return false;
  reserved_ = size_ + reserved_at_a_time;
  return true;
}

Result<void> OpenSegment::write(std::string_view record) {
  for (std::size_t done = 0; done < record.size();) {
    const auto written =
        pwrite(file_.descriptor(), record.data() + done, record.size() - done, static_cast<off_t>(size_ + done));
    if (written < 0 && errno != EINTR) {
      const int cause = errno;
      trim();
      return refuse("{}", cause == ENOSPC ? "the disk is full" : std::strerror(cause));
    }
    done += std::max<ssize_t>(written, 0);
  }
  return {};
}

void OpenSegment::trim() {
  std::ignore = ftruncate(file_.descriptor(), static_cast<off_t>(size_));
  reserved_ = size_;
}

void OpenSegment::finish() {
  if (map_ == nullptr) return;
  munmap(std::exchange(map_, nullptr), map_bytes_);
  trim();
}

// On Linux this covers what was written through the mapping too.
Result<void> OpenSegment::flush() const {
  if (fdatasync(file_.descriptor()) != 0) return refuse("{}", std::strerror(errno));
  return {};
}

}  // namespace zerk
