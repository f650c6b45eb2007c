#pragma once

#include <array>
#include <cstdint>

/// What the faults library makes go wrong in a real process. It lies in the file that ZERK_FAULT_PLAN names, and a test
/// may change it while the process runs.
struct FaultPlan {
  std::int64_t clock_ahead_s = 0;
  /// For the journal's files alone.
  bool flushes_fail = false;
  /// The process dies when it logs these words.
  std::array<char, 32> fatal_words{};
  /// The same when it reads the journal's segment of this number.
  std::int64_t fatal_segment = 0;
};
