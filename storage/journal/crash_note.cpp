#include "storage/journal/crash_note.hpp"

#include <unistd.h>

#include <cstring>
#include <fstream>

namespace zerk {

// With no journal there is nothing to note. With a full disk, the note is done without.
CrashNote::CrashNote(const std::filesystem::path& journal) : file_(journal / "applying", O_RDWR | O_CREAT) {
  if (!file_ || pread(file_.descriptor(), &found_, sizeof found_, 0) != sizeof found_) found_ = {};
}

void CrashNote::write(const Note& note) const {
  if (file_) std::ignore = pwrite(file_.descriptor(), &note, sizeof note, 0);
}

void CrashNote::applying(JournalPosition record) {
  write({record, crashes_at(record) + 1});
  written_ = true;
}

void CrashNote::clear() {
  if (std::exchange(written_, false)) write({});
}

Result<std::filesystem::path> save_set_aside(const std::filesystem::path& journal, JournalPosition position,
                                             std::string_view payload) {
  auto path = journal / fmt::format("set-aside-{}-{}", position.segment, position.offset);
  std::ofstream file(path, std::ios::binary);
  file << payload << std::flush;
  if (!file) return refuse("{}", std::strerror(errno));
  return path;
}

}  // namespace zerk
