#include "scheduler/bearings/built_in.hpp"

#include <array>
#include <mutex>

#include "scheduler/bearings/catalogue_file.hpp"
#include "scheduler/bearings/typed_text.hpp"

namespace zerk::embedded {
std::string_view bearings();
}

namespace zerk::bearings {
namespace {

constexpr std::size_t drawer_count = 100;

/// The last two digits of the longest number, which suffixes do not change: 18 for 22218 and BS2-2218-2RS/VT143.
std::size_t drawer_of(std::string_view designation) {
  std::string_view longest;
  while (!designation.empty()) {
    const auto number = leading(designation, is_digit);
    if (number.size() > longest.size()) longest = number;
    designation.remove_prefix(std::max<std::size_t>(number.size(), 1));
  }
  std::size_t drawer = 0;
  for (const char digit : longest) drawer = (drawer * 10 + static_cast<std::size_t>(digit - '0')) % drawer_count;
  return drawer;
}

/// The built-in file cut into drawers, each with the headings. It has no quoted cells.
std::array<std::string, drawer_count> cut_into_drawers(std::string_view text) {
  const auto take_line = [&] {
    const auto line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    return line;
  };
  std::array<std::string, drawer_count> drawers;
  drawers.fill(std::string(take_line()));
  while (!text.empty()) {
    const auto line = take_line();
    drawers.at(drawer_of(line.substr(0, line.find(',')))) += line;
  }
  return drawers;
}

}  // namespace

// A test holds the built-in file to having no faults, and each of its rows to being found.
const Shelf& built_in_shelf() {
  static const Shelf shelf(read_catalogue_file(embedded::bearings()).entries);
  return shelf;
}

const Shelf& built_in_shelf_with(std::string_view basic_key) {
  static const auto texts = cut_into_drawers(embedded::bearings());
  static std::array<std::once_flag, drawer_count> read;
  static std::array<std::optional<Shelf>, drawer_count> shelves;
  const auto drawer = drawer_of(basic_key);
  auto& shelf = shelves.at(drawer);
  std::call_once(read.at(drawer), [&] { shelf.emplace(read_catalogue_file(texts.at(drawer)).entries); });
  return *shelf;
}

}  // namespace zerk::bearings
