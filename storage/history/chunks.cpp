#include "storage/history/chunks.hpp"

#include "storage/db/sql.hpp"
#include "storage/history/chunk.hpp"

namespace zerk {
namespace {

constexpr std::size_t largest_chunk = 256;
/// A chunk with fewer samples is filled up before another is begun.
constexpr std::size_t small_chunk = 64;
/// A longer row would spill into an overflow page, and waste most of it.
constexpr std::size_t most_chunk_bytes = 960;

/// The rows are the time of a chunk's first sample, and its bytes. It stops once it has reached `until`.
Samples unpack_chunks(Query&& rows, Time until = latest) {
  Samples samples;
  while ((samples.empty() || samples.back().time() < until) && rows.next()) {
    unpack_chunk(rows.at<Time>(0), rows.at<std::string_view>(1), samples);
  }
  return samples;
}

}  // namespace

struct Chunks::Statements {
  explicit Statements(std::string_view table)
      : own(fmt::format("FROM {} WHERE series = ?1", table)),
        put(fmt::format("REPLACE INTO {} VALUES (?, ?, ?)", table)) {}

  std::string own;
  std::string put;
  std::string holding = fmt::format("(SELECT max(first) {} AND first <= ?2)", own);
  std::string read_from =
      fmt::format("SELECT first, samples {} AND first >= coalesce({}, ?2) ORDER BY first", own, holding);
  std::string read_holding = fmt::format("SELECT first, samples {} AND first = {}", own, holding);
  std::string read_before = fmt::format("SELECT first, samples {} AND first < ?2 ORDER BY first", own);
  std::string first_after = fmt::format("SELECT min(first) {} AND first > ?2", own);
  std::string count = fmt::format("SELECT count(*) FROM (SELECT 1 {} AND first >= ?2 AND first < ?3 LIMIT ?4)", own);
  std::string remove_before = fmt::format("DELETE {} AND first < ?2", own);
  std::string remove_from = fmt::format("DELETE {} AND first >= coalesce({}, ?2)", own, holding);
  std::string remove_before_holding = fmt::format("DELETE {} AND first < {}", own, holding);

  static const Statements& of(Table table) {
    static const std::array both{Statements("chunks"), Statements("late_chunks")};
    return both[static_cast<std::size_t>(table)];
  }
};

Chunks::Chunks(Database& db, Table table, SeriesId series) : db_(db), sql_(Statements::of(table)), series_(series) {}

Samples Chunks::read(const Database& db, Table table, SeriesId series, Span span) {
  return unpack_chunks(Query(db, Statements::of(table).read_from, series, span.from), span.to);
}

std::optional<Time> Chunks::first() const { return select_one<Time>(db_, sql_.first_after, series_, Time::min()); }

std::size_t Chunks::count(Span span, std::size_t most) const {
  return select_one<std::size_t>(db_, sql_.count, series_, span.from, span.to, most).value();
}

void Chunks::append(std::span<const Sample> samples) {
  for (std::size_t most = largest_chunk; !samples.empty();) {
    // Even parts, so that none is left over that is mostly its own key.
    const std::size_t parts = (samples.size() + most - 1) / most;
    const std::size_t count = (samples.size() + parts - 1) / parts;
    const std::string bytes = pack_chunk(samples.first(count));
    if (bytes.size() > most_chunk_bytes) {
      most = std::min(count - 1, count * most_chunk_bytes / bytes.size());
      continue;
    }
    run_sql(db_, sql_.put, series_, samples.front().time(), Blob{bytes});
    samples = samples.subspan(count);
    most = std::min(largest_chunk, std::max(most, count * most_chunk_bytes * 9 / 10 / bytes.size()));
  }
}

void Chunks::merge(std::span<const Sample> samples) {
  while (!samples.empty()) {
    const Time from = samples.front().time();
    const auto next_chunk = select_one<Time>(db_, sql_.first_after, series_, from);
    const std::size_t count = next_chunk ? count_before(samples, *next_chunk) : samples.size();
    Samples merged = unpack_chunks(Query(db_, sql_.read_holding, series_, from));
    if (merged.size() >= small_chunk && merged.back().time() < from) merged.clear();
    merge_into(merged, samples.first(count));
    // Its first sample is the old chunk's, so it takes that one's place.
    append(merged);
    samples = samples.subspan(count);
  }
}

Samples Chunks::take_before(Time time) {
  Samples samples = unpack_chunks(Query(db_, sql_.read_before, series_, time));
  run_sql(db_, sql_.remove_before, series_, time);
  return samples;
}

Samples Chunks::take_from(Time time) {
  Samples samples = unpack_chunks(Query(db_, sql_.read_from, series_, time));
  run_sql(db_, sql_.remove_from, series_, time);
  return samples;
}

void Chunks::drop_before(Time time) { run_sql(db_, sql_.remove_before_holding, series_, time); }

}  // namespace zerk
