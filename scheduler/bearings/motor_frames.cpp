#include "scheduler/bearings/motor_frames.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "scheduler/bearings/typed_text.hpp"
#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::embedded {
std::string_view motor_frames();
}  // namespace zerk::embedded

namespace zerk {

std::optional<MotorFrame> read_frame(std::string_view as_typed) {
  constexpr std::array shaft_heights{56,  63,  71,  80,  90,  100, 112, 132, 160,
                                     180, 200, 225, 250, 280, 315, 355, 400, 450};
  const std::string text = bearings::tidy(as_typed);
  const auto start = text.find_first_of("0123456789");
  if (start == std::string::npos) return std::nullopt;
  const auto digits = bearings::leading(std::string_view(text).substr(start), bearings::is_digit);
  if (digits.size() > 3) return std::nullopt;
  int size = static_cast<int>(parse_number(digits).value());

  // A NEMA frame's first two digits are its series, and the third its length: 286T is of the 280 series.
  const bool says_nema = text.find("NEMA") != std::string::npos || text.substr(start + digits.size()).starts_with('T');
  const bool iec = !says_nema && std::ranges::count(shaft_heights, size) > 0;
  if (!iec && (text.find("IEC") != std::string::npos || (size != 48 && size != 56 && (size < 140 || size > 589))))
    return std::nullopt;
  if (!iec && size >= 140) size -= size % 10;

  MotorFrame frame{fmt::format("{} {}", iec ? "IEC" : "NEMA", size), size < (iec ? 160 : 210)};
  static const auto rows = built_in_rows(embedded::motor_frames());
  const auto row = std::ranges::find(rows, frame.name, [](const auto& cells) { return cells[0] + " " + cells[1]; });
  if (row != rows.end()) std::tie(frame.drive_end, frame.other_end) = std::pair((*row)[2], (*row)[3]);
  return frame;
}

}  // namespace zerk
