#pragma once
// The bearings that a motor's frame usually has. They differ by maker, so they are an assumption.

#include <optional>
#include <string>
#include <string_view>

namespace zerk {

struct MotorFrame {
  std::string name;  ///< "NEMA 280" for 286T.
  /// Below IEC 160 or NEMA 210, where motors are often shielded for life.
  bool small = false;
  /// Empty where none is listed.
  std::string drive_end, other_end;
};

/// Reads "286T", "NEMA 405TS", "160M" or "IEC 315 SMA". Nothing where the text is no frame.
std::optional<MotorFrame> read_frame(std::string_view as_typed);

}  // namespace zerk
