#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "scheduler/core/names.hpp"
#include "scheduler/register/cells.hpp"

namespace zerk {

/// What told zerk a heading's column.
enum class ReadBy : std::uint8_t { none, map, name, heading, values };
constexpr auto names_of(ReadBy) { return words("none", "map", "name", "heading", "values"); }

struct Heading {
  std::string text;
  std::string column;  ///< Empty for one that zerk does not know, whose cells are kept under `text`.
  ReadBy read_by = ReadBy::none;
  std::string reading;  ///< In plain words: "Bearing, drive end".
  std::string sample;   ///< The first value under it.
};

struct TableLayout {
  std::vector<Heading> headings;
  std::vector<std::string> sheets;  ///< All those of a workbook.
  std::string sheet;                ///< The first that was read.
  std::size_t rows = 0;
  std::vector<std::string> notes;  ///< Each assumption made, to be shown beside the result.
  /// What is wrong with the file as a whole: no key column, two headings for one column, a column that could be
  /// read in two ways. With any of these no row was handed over, and `headings` helps the user to choose a map.
  Faults faults;
  /// What to tell the user about rows that have no interval, where an unread column looks like one.
  std::string interval_advice;

  /// Once, however often it is said.
  void note(std::string text) {
    if (std::ranges::count(notes, text) == 0) notes.push_back(std::move(text));
  }
  /// "Row 7 is a total and was left out, with 2 more like it."
  void note_rows(std::size_t first, std::size_t count, std::string_view what) {
    note(fmt::format("R{} {}{}.", describe_row(first).substr(1), what,
                     count > 1 ? fmt::format(", with {} more like it", count - 1) : ""));
  }
};

}  // namespace zerk
