// For LD_PRELOAD. It stands in for a wrong clock, a failing disk and a fault in zerk itself.
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <string_view>

#include "fault_plan.hpp"

namespace {

FaultPlan plan() {
  static const int file = open(std::getenv("ZERK_FAULT_PLAN"), O_RDONLY | O_CLOEXEC);
  FaultPlan read;
  return syscall(SYS_pread64, file, &read, sizeof read, 0) == sizeof read ? read : FaultPlan();
}

/// Empty for any file but one of the journal's.
std::optional<std::int64_t> segment_of(int descriptor) {
  std::error_code unknown;
  const auto file = std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(descriptor), unknown);
  if (file.extension() != ".log") return std::nullopt;
  return std::stoll(file.stem());
}

}  // namespace

// Only zerk's own time of day changes. A library that waits until some time would wait for a year.
std::chrono::system_clock::time_point std::chrono::system_clock::now() noexcept {
  timespec time{};
  clock_gettime(CLOCK_REALTIME, &time);
  return time_point(seconds(time.tv_sec + plan().clock_ahead_s) + nanoseconds(time.tv_nsec));
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" int fdatasync(int descriptor) {
  if (!plan().flushes_fail || !segment_of(descriptor)) return static_cast<int>(syscall(SYS_fdatasync, descriptor));
  errno = EIO;
  return -1;
}

extern "C" ssize_t pread(int descriptor, void* bytes, std::size_t count, off_t offset) {
  if (segment_of(descriptor) == plan().fatal_segment) std::ignore = raise(SIGKILL);
  return syscall(SYS_pread64, descriptor, bytes, count, offset);
}

extern "C" std::size_t fwrite(const void* bytes, std::size_t size, std::size_t count, FILE* stream) {
  static const auto real = reinterpret_cast<decltype(&fwrite)>(dlsym(RTLD_NEXT, "fwrite"));
  const auto words = plan().fatal_words;
  const std::string_view text(static_cast<const char*>(bytes), size * count);
  if (words.front() != '\0' && text.find(words.data()) != std::string_view::npos) std::ignore = raise(SIGKILL);
  return real(bytes, size, count, stream);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
