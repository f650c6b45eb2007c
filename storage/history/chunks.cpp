#include "storage/history/chunks.hpp"

#include "storage/db/sql.hpp"
#include "storage/history/chunk.hpp"

namespace zerk {
namespace {

constexpr std::size_t largest_chunk = 256;
/// A longer row would spill into an overflow page, and waste most of it.
constexpr std::size_t most_chunk_bytes = 960;

Samples chunk_at_or_before(Database& db, SeriesId series, Time time) {
  Query query(db, "SELECT first, samples FROM chunks WHERE series = ? AND first <= ? ORDER BY first DESC LIMIT 1",
              series, time);
  Samples samples;
  if (query.next()) unpack_chunk(query.at<Time>(0), query.at<std::string_view>(1), samples);
  return samples;
}

}  // namespace

void read_chunks(Database& db, SeriesId series, Span span, Samples& samples) {
  Query query(db, R"(SELECT first, samples FROM chunks WHERE series = ?1 AND first >=
                     coalesce((SELECT max(first) FROM chunks WHERE series = ?1 AND first <= ?2), ?2) ORDER BY first)",
              series, span.from);
  while (query.next()) {
    unpack_chunk(query.at<Time>(0), query.at<std::string_view>(1), samples);
    if (samples.back().time() >= span.to) break;
  }
}

Samples last_chunk(Database& db, SeriesId series) { return chunk_at_or_before(db, series, latest); }

std::optional<Time> first_stored(Database& db, SeriesId series) {
  return select_one<Time>(db, "SELECT min(first) FROM chunks WHERE series = ?", series);
}

std::size_t append_chunks(Database& db, SeriesId series, std::span<const Sample> samples) {
  std::size_t count = 0;
  for (; !samples.empty(); samples = samples.subspan(count)) {
    count = std::min(samples.size(), largest_chunk);
    std::string bytes = pack_chunk(samples.first(count));
    while (bytes.size() > most_chunk_bytes) {
      count = std::min(count - 1, count * most_chunk_bytes / bytes.size());
      bytes = pack_chunk(samples.first(count));
    }
    run_sql(db, "REPLACE INTO chunks VALUES (?, ?, ?)", series, samples.front().time(), Blob{bytes});
  }
  return count;
}

std::size_t merge_chunks(Database& db, SeriesId series, std::span<const Sample> samples) {
  std::size_t last_count = 0;
  while (!samples.empty()) {
    const Time from = samples.front().time();
    const Time next_chunk =
        select_one<Time>(db, "SELECT min(first) FROM chunks WHERE series = ? AND first > ?", series, from)
            .value_or(Time::max());
    const auto end = std::ranges::lower_bound(samples, next_chunk, {}, &Sample::time);
    Samples merged = chunk_at_or_before(db, series, from);
    if (merged.size() >= small_chunk && merged.back().time() < from) merged.clear();
    merged.insert(merged.end(), samples.begin(), end);
    normalise(merged);
    // Its first sample is the old chunk's, so it takes that one's place.
    last_count = append_chunks(db, series, merged);
    samples = {end, samples.end()};
  }
  return last_count;
}

void drop_chunks_before(Database& db, SeriesId series, Time time) {
  run_sql(db, R"(DELETE FROM chunks WHERE series = ?1 AND first <
                 (SELECT max(first) FROM chunks WHERE series = ?1 AND first <= ?2))",
          series, time);
}

}  // namespace zerk
