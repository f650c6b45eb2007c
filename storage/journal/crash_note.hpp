#pragma once
// A record that kills the daemon would do so again at every start. So while the daemon applies what an earlier run left
// unapplied, it keeps a note of the record that it is at. A note that is still there at a start counts one crash.

#include "storage/journal/journal.hpp"

namespace zerk {

class CrashNote {
 public:
  explicit CrashNote(const std::filesystem::path& journal);
  ~CrashNote() { clear(); }
  CrashNote(const CrashNote&) = delete;
  CrashNote& operator=(const CrashNote&) = delete;

  /// How many earlier runs ended while they were applying the record that ends at this position.
  std::int64_t crashes_at(JournalPosition record) const { return record == found_.record ? found_.crashes : 0; }
  void applying(JournalPosition record);
  void clear();

 private:
  struct Note {
    JournalPosition record;
    std::int64_t crashes = 0;
  };

  void write(const Note& note) const;

  File file_;
  Note found_;
  bool written_ = false;
};

/// Saves a record's payload beside the journal, and returns the file's name.
Result<std::filesystem::path> save_set_aside(const std::filesystem::path& journal, JournalPosition position,
                                             std::string_view payload);

}  // namespace zerk
