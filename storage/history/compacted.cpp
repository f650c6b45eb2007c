#include "storage/history/compacted.hpp"

#include "storage/db/sql.hpp"
#include "storage/history/chunk.hpp"

namespace zerk {
namespace {

/// A longer tail is rewritten at more cost, and a shorter one makes more and smaller chunks.
constexpr std::size_t longest_tail = 96;
constexpr std::size_t late_worth_a_rewrite = 32;

/// Returns whether they went to late chunks.
bool add_before_tail(Database& db, SeriesId series, std::span<const Sample> samples) {
  Chunks main(db, Chunks::Table::main, series);
  const std::size_t affordable = samples.size() / late_worth_a_rewrite;
  if (main.count({samples.front().time(), samples.back().time()}, affordable) < affordable) {
    main.merge(samples);
    return false;
  }
  Chunks(db, Chunks::Table::late, series).merge(samples);
  return true;
}

Samples unpack_tail(const Database& db, SeriesId series) {
  Samples tail;
  if (Query row(db, "SELECT first, samples FROM tails WHERE series = ?", series); row.next())
    unpack_chunk(row.at<Time>(0), row.at<std::string_view>(1), tail);
  return tail;
}

}  // namespace

CompactedFacts compacted_facts(const Database& db, SeriesId series) {
  Query row(db, R"(SELECT oldest, first, samples, EXISTS (SELECT 1 FROM late_chunks WHERE series = ?1)
                   FROM tails WHERE series = ?1)",
            series);
  if (!row.next()) return {};
  Samples tail;
  unpack_chunk(row.at<Time>(1), row.at<std::string_view>(2), tail);
  return {row.at<Time>(0), tail.back(), row.at<bool>(3)};
}

Samples read_compacted(const Database& db, SeriesId series, Span span, bool has_late_chunks) {
  Query tail(db, "SELECT first, samples FROM tails WHERE series = ?", series);
  Samples samples;
  if (!tail.next()) return samples;
  const auto tail_from = tail.at<Time>(0);
  if (span.from < tail_from) {
    samples = Chunks::read(db, Chunks::Table::main, series, span);
    if (has_late_chunks) merge_into(samples, around(Chunks::read(db, Chunks::Table::late, series, span), span));
  }
  if (samples.empty() || samples.back().time() < span.to)
    unpack_chunk(tail_from, tail.at<std::string_view>(1), samples);
  return samples;
}

bool add_compacted(Database& db, SeriesId series, std::span<const Sample> samples) {
  Time oldest = samples.front().time();
  Samples tail;
  if (Query row(db, "SELECT oldest, first, samples FROM tails WHERE series = ?", series); row.next()) {
    oldest = std::min(oldest, row.at<Time>(0));
    unpack_chunk(row.at<Time>(1), row.at<std::string_view>(2), tail);
  }
  const std::size_t older = tail.empty() ? 0 : count_before(samples, tail.front().time());
  const bool to_late_chunks = older > 0 && add_before_tail(db, series, samples.first(older));
  merge_into(tail, samples.subspan(older));

  // The newest sample always stays.
  const std::size_t moved = tail.size() > longest_tail ? tail.size() - 1 : 0;
  Chunks(db, Chunks::Table::main, series).append(std::span(tail).first(moved));
  run_sql(db, "REPLACE INTO tails VALUES (?, ?, ?, ?)", series, oldest, tail[moved].time(),
          Blob{pack_chunk(std::span(tail).subspan(moved))});
  return to_late_chunks;
}

Samples take_compacted_after(Database& db, SeriesId series, Time time) {
  Chunks main(db, Chunks::Table::main, series);
  Chunks late(db, Chunks::Table::late, series);
  const Time oldest = compacted_facts(db, series).oldest;
  main.merge(unpack_tail(db, series));
  run_sql(db, "DELETE FROM tails WHERE series = ?", series);
  const auto take_after = [&](Time after) {
    Samples taken;
    for (Chunks* chunks : {&main, &late}) {
      const Samples samples = chunks->take_from(after);
      const std::size_t staying = count_until(samples, after);
      chunks->merge(std::span(samples).first(staying));
      merge_into(taken, std::span(samples).subspan(staying));
    }
    return taken;
  };
  Samples taken = take_after(time);

  // The newest of the rest becomes the tail.
  Samples last = Chunks::read(db, Chunks::Table::main, series, {latest, latest});
  merge_into(last, Chunks::read(db, Chunks::Table::late, series, {latest, latest}));
  if (last.empty()) return taken;
  const Time newest = last.back().time();
  run_sql(db, "INSERT INTO tails VALUES (?, ?, ?, ?)", series, oldest, newest,
          Blob{pack_chunk(take_after(newest - Duration(1)))});
  return taken;
}

void drop_compacted_before(Database& db, SeriesId series, Time time) {
  Chunks main(db, Chunks::Table::main, series);
  Chunks late(db, Chunks::Table::late, series);
  const Samples leaving = late.take_before(time);
  // Only the last of those before that time still counts.
  const auto kept = around(leaving, {time, latest});
  const std::size_t old = count_until(kept, time);
  main.merge(kept.first(old));
  late.merge(kept.subspan(old));
  main.drop_before(time);
  run_sql(db, "UPDATE tails SET oldest = min(first, ?) WHERE series = ?",
          std::min(main.first().value_or(latest), late.first().value_or(latest)), series);
}

}  // namespace zerk
