#include "storage/history/reading_store.hpp"

#include "scheduler/core/invariant.hpp"
#include "storage/db/bytes.hpp"
#include "storage/db/sql.hpp"
#include "storage/history/compacted.hpp"
#include "storage/history/series.hpp"

namespace zerk {
namespace {

constexpr int heads_at_a_time = 32;

std::string_view signal_word(const SeriesKey& key) { return key.signal ? name_of(*key.signal) : ""; }

void keep_newer(Sample& newest, const Sample& sample) {
  if (sample.time() > newest.time() || (sample.time() == newest.time() && prevails(sample, newest))) newest = sample;
}

std::int64_t last_recent_row(const Database& db) {
  return select_one<std::int64_t>(db, "SELECT seq FROM sqlite_sequence WHERE name = 'recent_readings'").value_or(0);
}

}  // namespace

ReadingStore::ReadingStore(const Database& db) { load_recent(db); }

bool ReadingStore::catch_up(const Database& db) {
  const std::int64_t written = last_recent_row(db) - last_row_;
  return load_recent(db) == written;
}

/// Returns how many rows it read.
std::int64_t ReadingStore::load_recent(const Database& db) {
  std::int64_t rows = 0;
  for (Query query(db, "SELECT samples FROM recent_readings WHERE id > ?", last_row_); query.next(); ++rows) {
    ByteReader in(query.at<std::string_view>(0));
    for (std::int64_t time_ms = 0; !in.done();) {
      Series& series = series_of(static_cast<SeriesId>(in.take_unsigned()));
      time_ms += in.take_signed();
      // Format 2 marked late samples in the bit above the hold.
      const auto hold_code = static_cast<std::int64_t>(in.take_unsigned() % (1 << 20));
      hold(series, Sample::stored(from_unix_ms(time_ms), hold_code == 0 ? 0 : in.take_double(), hold_code));
    }
  }
  last_row_ = last_recent_row(db);
  return rows;
}

Series& ReadingStore::series_of(SeriesId id) {
  const auto index = static_cast<std::size_t>(id);
  if (index >= series_.size()) series_.resize(index + 1);
  Series& series = series_[index];
  series.id_ = static_cast<std::int32_t>(id);
  return series;
}

Series& ReadingStore::known(const Database& db, SeriesId id) {
  Series& series = series_of(id);
  if (series.known_) return series;
  series.known_ = true;
  series.longest_hold_s_ = select_one<std::int32_t>(db, "SELECT longest_hold_s FROM series WHERE id = ?", id).value();
  const CompactedFacts compacted = compacted_facts(db, id);
  series.first_ = std::min(series.first_, compacted.oldest);
  series.has_late_chunks_ = compacted.has_late_chunks;
  series.newest_compacted_ = compacted.newest;
  keep_newer(series.newest_, compacted.newest);
  return series;
}

Series* ReadingStore::find(const Database& db, const SeriesKey& key) {
  const auto id =
      select_one<SeriesId>(db, "SELECT min(id) FROM series WHERE owner = ? AND tag = ? AND origin = ? AND signal = ?",
                           key.owner, key.tag, key.origin, signal_word(key));
  return id ? &known(db, *id) : nullptr;
}

Series& ReadingStore::create(Database& db, const SeriesKey& key) {
  ZERK_ASSERT((key.origin == Origin::tag) == (key.owner == 0));
  Series& series = series_of(insert_row(db, "INSERT INTO series VALUES (NULL, ?, ?, ?, ?, 0)", key.origin, key.owner,
                                        key.tag, signal_word(key)));
  series.known_ = true;
  return series;
}

std::vector<std::pair<Signal, Series*>> ReadingStore::owned_by(const Database& db, Origin origin, std::int64_t owner,
                                                               bool by_hand) {
  std::vector<std::pair<Signal, Series*>> found;
  Query query(db, "SELECT signal, id FROM series WHERE owner = ? AND tag = ? AND origin = ? ORDER BY signal, id", owner,
              by_hand ? read_by_hand : "", origin);
  while (query.next()) found.emplace_back(query.at<Signal>(0), &known(db, query.at<SeriesId>(1)));
  return found;
}

std::optional<std::pair<SeriesKey, Series*>> ReadingStore::after(const Database& db, SeriesId id) {
  Query query(db, "SELECT id, origin, owner, tag, nullif(signal, '') FROM series WHERE id > ? ORDER BY id LIMIT 1", id);
  SeriesKey key;
  if (!query.next(id, key.origin, key.owner, key.tag, key.signal)) return std::nullopt;
  return std::pair(std::move(key), &known(db, id));
}

void ReadingStore::hold(Series& series, const Sample& sample) {
  if (sample.time() <= series.newest_.time()) {
    series.head_normal_ = false;
    if (sample.time() < series.steady_from_ || !repeats(sample, series.newest_)) series.steady_from_ = latest;
  } else if (series.known_ && !repeats(series.newest_, sample)) {
    series.steady_from_ = sample.time();
    series.steady_before_ = false;
  }
  if (sample.hold() > series.longest_hold()) series.longest_hold_s_ = static_cast<std::int32_t>(sample.hold().count());
  series.first_ = std::min(series.first_, sample.time());
  keep_newer(series.newest_, sample);
  series.head_.push_back(sample);
  ++uncompacted_;
  if (series.queued_) return;
  series.queued_ = true;
  with_heads_.push_back(&series);
}

void ReadingStore::add(Database& db, Series& series, const Sample& sample) {
  if (sample.hold() > series.longest_hold()) {
    run_sql(db, "UPDATE series SET longest_hold_s = max(longest_hold_s, ?) WHERE id = ?", sample.hold().count(),
            series.id());
  }
  FewBytes bytes;
  put_unsigned(bytes, series.id());
  put_signed(bytes, unix_ms(sample.time()) - std::exchange(batch_time_ms_, unix_ms(sample.time())));
  put_unsigned(bytes, sample.hold_code());
  batch_.append(bytes.view());
  if (sample.has_value()) put_double(batch_, sample.value());
  hold(series, sample);
}

Samples ReadingStore::read(const Database& db, Series& series, Span span) {
  ZERK_ASSERT(series.known_);
  if (!series.head_normal_) {
    uncompacted_ -= series.head_.size();
    normalise(series.head_);
    uncompacted_ += series.head_.size();
    series.head_normal_ = true;
  }
  const auto head = around(series.head_, span);
  Samples samples;
  if (series.newest_compacted_.time() > span.from) {
    samples = read_compacted(db, series.id(), span, series.has_late_chunks_);
  } else if (series.newest_compacted_ != Sample()) {
    samples.reserve(head.size() + 1);
    samples.push_back(series.newest_compacted_);
  }
  merge_into(samples, head);
  const auto wanted = around(samples, span);
  return wanted.size() == samples.size() ? std::move(samples) : Samples(wanted.begin(), wanted.end());
}

SteadyRun ReadingStore::steady_run(const Database& db, Series& series, Time time, Duration enough) {
  // Without this, each look at a stuck sensor would read a whole day of its samples.
  if (time >= series.steady_from_ && (!series.steady_before_ || time - series.steady_from_ >= enough))
    return {series.steady_from_, series.newest_.time()};
  for (Duration margin{1};; margin = std::min(enough, std::max<Duration>(margin * 16, std::chrono::seconds(20)))) {
    const Span window{time - margin, time + margin};
    const SteadyRun run = run_at(read(db, series, window), time);
    const bool may_go_back = run.first <= window.from;
    if ((may_go_back || run.last >= window.to) && margin < enough) continue;
    if (run.last == series.newest_.time()) {
      series.steady_from_ = run.first;
      series.steady_before_ = may_go_back;
    }
    return run;
  }
}

void ReadingStore::drop_before(Database& db, Series& series, Time time) {
  if (series.first_ >= time) return;
  compact(db, series);
  drop_compacted_before(db, series.id(), time);
  series.first_ = series.steady_from_ = latest;
  series.known_ = false;
  known(db, series.id());
}

void ReadingStore::move_back(Database& db, Span into, Duration by) {
  // Otherwise recent_readings would bring them back at the next start.
  compact_all(db);
  for (auto next = after(db, 0); next; next = after(db, next->second->id())) {
    Series& series = *next->second;
    if (series.newest_.time() <= into.to) continue;
    const Samples ahead = take_compacted_after(db, series.id(), into.to);
    series.newest_ = {};
    series.first_ = series.steady_from_ = latest;
    series.known_ = false;
    known(db, series.id());
    for (const Sample& sample : ahead) {
      if (const Time time = sample.time() - by; time >= into.from && time <= into.to)
        add(db, series, Sample::stored(time, sample.value(), sample.hold_code()));
    }
  }
}

void ReadingStore::store_recent(Database& db) {
  if (batch_.empty()) return;
  const std::int64_t row = insert_row(db, "INSERT INTO recent_readings VALUES (NULL, ?)", Blob{batch_});
  ZERK_ASSERT(row == last_row_ + 1);
  last_row_ = row;
  batch_.clear();
  batch_time_ms_ = 0;
}

void ReadingStore::compact(Database& db, Series& series) {
  if (series.head_.empty()) return;
  known(db, series.id());
  Samples head = std::exchange(series.head_, {});
  uncompacted_ -= head.size();
  if (!series.head_normal_) normalise(head);
  series.head_normal_ = true;
  if (add_compacted(db, series.id(), head)) series.has_late_chunks_ = true;
  series.newest_compacted_ = series.newest_;
}

bool ReadingStore::compact_some(Database& db) {
  if (!round_covers_) {
    store_recent(db);
    round_covers_ = last_row_;
    round_left_ = with_heads_.size();
    // In the table's own order, each page is written once.
    std::ranges::sort(with_heads_, {}, &Series::id_);
  }
  for (int i = 0; i < heads_at_a_time && round_left_ > 0; ++i, --round_left_) {
    Series& series = *with_heads_.front();
    with_heads_.pop_front();
    series.queued_ = false;
    compact(db, series);
  }
  if (round_left_ > 0) return true;
  if (run_sql(db, "DELETE FROM recent_readings WHERE id IN (SELECT id FROM recent_readings WHERE id <= ? LIMIT 4)",
              *round_covers_) > 0) {
    return true;
  }
  round_covers_.reset();
  return false;
}

void ReadingStore::compact_all(Database& db) {
  while (compact_some(db) || uncompacted_ > 0) {
  }
}

void move_series(Database& db, Origin origin, std::int64_t from, std::int64_t into) {
  run_sql(db, "UPDATE series SET owner = ? WHERE owner = ? AND origin = ?", into, from, origin);
}

}  // namespace zerk
