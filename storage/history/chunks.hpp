#pragma once

#include <span>

#include "scheduler/life/sample.hpp"
#include "storage/db/database.hpp"

namespace zerk {

using SeriesId = std::int64_t;

/// One series' rows in a table of chunks. They never overlap. Samples that are passed in must be normalised.
class Chunks {
 public:
  enum class Table : std::uint8_t { main, late };

  Chunks(Database& db, Table table, SeriesId series);

  /// The samples within a span, the nearest on either side, and perhaps some beyond those.
  static Samples read(const Database& db, Table table, SeriesId series, Span span);
  std::optional<Time> first() const;
  /// How many chunks begin within the span, counting no further than `most`.
  std::size_t count(Span span, std::size_t most) const;

  /// For samples that all follow those stored.
  void append(std::span<const Sample> samples);
  /// For samples anywhere. It rewrites only the chunks that they fall into.
  void merge(std::span<const Sample> samples);
  /// Removes the chunks that begin before a time, and returns their samples.
  Samples take_before(Time time);
  /// Removes the chunk that holds a time and all after it, and returns their samples.
  Samples take_from(Time time);
  /// Drops the chunks that nothing from `time` on needs.
  void drop_before(Time time);

 private:
  struct Statements;

  Database& db_;
  const Statements& sql_;
  SeriesId series_;
};

}  // namespace zerk
