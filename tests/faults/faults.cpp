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
#include <string_view>

#include "fault_plan.hpp"

namespace {

FaultPlan plan() {
  static const int file = open(std::getenv("ZERK_FAULT_PLAN"), O_RDONLY | O_CLOEXEC);
  FaultPlan read;
  return pread(file, &read, sizeof read, 0) == sizeof read ? read : FaultPlan();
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
  std::error_code unknown;
  const auto file = std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(descriptor), unknown);
  if (!plan().flushes_fail || file.extension() != ".log") return static_cast<int>(syscall(SYS_fdatasync, descriptor));
  errno = EIO;
  return -1;
}

extern "C" std::size_t fwrite(const void* bytes, std::size_t size, std::size_t count, FILE* stream) {
  static const auto real = reinterpret_cast<decltype(&fwrite)>(dlsym(RTLD_NEXT, "fwrite"));
  const auto words = plan().fatal_words;
  const std::string_view text(static_cast<const char*>(bytes), size * count);
  if (words.front() != '\0' && text.find(words.data()) != std::string_view::npos) std::ignore = raise(SIGKILL);
  return real(bytes, size, count, stream);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
