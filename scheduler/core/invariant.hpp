#pragma once

#include <stdexcept>
#include <string>

namespace zerk {

inline void check_invariant(bool holds, const char* condition, const char* file, int line) {
  if (!holds) throw std::logic_error(std::string(file) + ":" + std::to_string(line) + ": expected " + condition);
}

}  // namespace zerk

/// States what zerk itself guarantees, and is checked in every build. A failure throws, so that the transaction is
/// rolled back and the daemon can leave out one point or message and go on with the rest.
#define ZERK_ASSERT(condition) \
  ::zerk::check_invariant(static_cast<bool>(condition), #condition, __FILE_NAME__, __LINE__)
