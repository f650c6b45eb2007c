#pragma once
// What a series has on disk. Its newest samples are its tail, in a table so small that adding to every series writes
// few pages. Older ones are in chunks. Late ones that are too few to be worth rewriting those have chunks of their own.

#include "storage/history/chunks.hpp"

namespace zerk {

struct CompactedFacts {
  Time oldest = latest;
  /// Sample() where nothing is compacted.
  Sample newest;
  bool has_late_chunks = false;
};

CompactedFacts compacted_facts(const Database& db, SeriesId series);
/// Normalised: those within the span, the nearest on either side, and perhaps some of those beyond.
Samples read_compacted(const Database& db, SeriesId series, Span span, bool has_late_chunks);
/// There must be some, and they must be normalised. Returns whether it wrote to late chunks.
bool add_compacted(Database& db, SeriesId series, std::span<const Sample> samples);
/// Removes the samples after a time, and returns them.
Samples take_compacted_after(Database& db, SeriesId series, Time time);
/// Drops most of what nothing from `time` on needs.
void drop_compacted_before(Database& db, SeriesId series, Time time);

}  // namespace zerk
