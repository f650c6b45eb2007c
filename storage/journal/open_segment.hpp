#pragma once

#include <string_view>

#include "scheduler/core/text.hpp"
#include "storage/db/files.hpp"

namespace zerk {

/// The journal file that is being added to. Small records are copied into a shared mapping, which outlives a killed
/// process just as a write does, but takes no system call from the thread that acknowledges messages. Its room is
/// reserved ahead, so a full disk shows as a refusal, and a file that was never finished ends in zeros.
class OpenSegment {
 public:
  /// The file must be empty, and open for reading too.
  OpenSegment(File file, std::size_t usual_bytes);
  ~OpenSegment() { finish(); }
  OpenSegment(const OpenSegment&) = delete;
  OpenSegment& operator=(const OpenSegment&) = delete;

  /// On failure nothing was added.
  Result<void> append(std::string_view record);
  /// Gives back the room that was not used.
  void finish();
  /// Any thread may call it at any time.
  Result<void> flush() const;

 private:
  bool reserve(std::size_t end);
  Result<void> write(std::string_view record);
  void trim();

  File file_;
  char* map_ = nullptr;
  std::size_t map_bytes_;
  std::size_t size_ = 0;
  std::size_t reserved_ = 0;
};

}  // namespace zerk
