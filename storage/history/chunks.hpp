#pragma once
// The table of chunks. Those of one series never overlap.

#include <span>

#include "scheduler/life/sample.hpp"
#include "storage/db/database.hpp"

namespace zerk {

using SeriesId = std::int64_t;

/// A chunk with fewer samples is filled up before another is begun.
inline constexpr std::size_t small_chunk = 64;

/// Appends the samples within a span, the nearest on either side, and perhaps some beyond those.
void read_chunks(Database& db, SeriesId series, Span span, Samples& samples);
Samples last_chunk(Database& db, SeriesId series);
std::optional<Time> first_stored(Database& db, SeriesId series);

/// Adds normalised samples that all follow those stored. Returns how many the last chunk now has.
std::size_t append_chunks(Database& db, SeriesId series, std::span<const Sample> samples);
/// Adds normalised samples anywhere, rewriting only the chunks that they fall into. Returns as append_chunks() does,
/// for the last chunk that it wrote.
std::size_t merge_chunks(Database& db, SeriesId series, std::span<const Sample> samples);
/// Drops the chunks that nothing from `time` on needs.
void drop_chunks_before(Database& db, SeriesId series, Time time);

}  // namespace zerk
