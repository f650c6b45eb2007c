#pragma once

#include <cstdio>
#include <deque>
#include <memory>
#include <unordered_map>

#include "scheduler/core/reading.hpp"

namespace zerk {

/// Holds a file's readings between their reading, their check and their storing. They lie in a temporary file, since
/// there may be more than the memory holds. It throws StorageError where that file fails.
class ReadingSpool {
 public:
  ReadingSpool();

  void add(const Reading& reading);
  /// Goes back to the first.
  void rewind();
  /// Its texts last as long as the spool.
  std::optional<Reading> next();

 private:
  struct Entry {
    std::uint32_t source, row;
    Time time;
    /// Not a number where the reading has no value.
    double value;
  };
  /// All of a reading but its time, value and row.
  struct Source {
    Origin origin;
    Signal signal;
    Duration hold;
    std::string name, point;
  };

  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::deque<Source> sources_;
  std::unordered_map<std::string, std::uint32_t> places_;
  std::string key_;
};

}  // namespace zerk
