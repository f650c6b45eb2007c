#include "storage/history/reading_store.hpp"

#include "storage/db/bytes.hpp"
#include "storage/db/sql.hpp"

namespace zerk {
namespace {

constexpr int heads_at_a_time = 32;

std::string_view signal_word(const SeriesKey& key) { return key.signal ? name_of(*key.signal) : ""; }

/// Of normalised samples, those within the span and the nearest on either side.
std::span<const Sample> around(const Samples& samples, Span span) {
  auto from = std::ranges::upper_bound(samples, span.from, {}, &Sample::time);
  if (from != samples.begin()) --from;
  auto to = std::ranges::lower_bound(from, samples.end(), span.to, {}, &Sample::time);
  if (to != samples.end()) ++to;
  return {from, to};
}

void keep_newer(std::optional<Sample>& newest, const Sample& sample) {
  if (!newest || sample.time() > newest->time()) {
    newest = sample;
  } else if (sample.time() == newest->time() && sample != *newest) {
    Samples both{*newest, sample};
    normalise(both);
    newest = both.front();
  }
}

}  // namespace

ReadingStore::ReadingStore(Database& db) : db_(db) {
  for (Query query(db, "SELECT samples FROM recent_readings"); query.next();) {
    ByteReader in(query.at<std::string_view>(0));
    for (std::int64_t time_ms = 0; !in.done();) {
      Series& series = series_of(static_cast<SeriesId>(in.take_unsigned()));
      time_ms += in.take_signed();
      const std::chrono::seconds held(in.take_unsigned());
      hold(series, {from_unix_ms(time_ms), held.count() == 0 ? std::nullopt : std::optional(in.take_double()), held});
    }
  }
}

Series& ReadingStore::series_of(SeriesId id) {
  const auto index = static_cast<std::size_t>(id);
  if (index >= series_.size()) series_.resize(index + 1);
  Series& series = series_[index];
  series.id_ = id;
  return series;
}

Series& ReadingStore::known(SeriesId id) {
  Series& series = series_of(id);
  if (series.known_) return series;
  series.known_ = true;
  series.longest_hold_s_ = *select_one<std::int32_t>(db_, "SELECT longest_hold_s FROM series WHERE id = ?", id);
  const Samples last = last_chunk(db_, id);
  series.last_chunk_small_ = last.size() < small_chunk;
  if (last.empty()) return series;
  series.newest_sealed_ = last.back();
  keep_newer(series.newest_, last.back());
  series.first_ = std::min(series.first_, *first_stored(db_, id));
  return series;
}

Series* ReadingStore::find(const SeriesKey& key) {
  const auto id =
      select_one<SeriesId>(db_, "SELECT id FROM series WHERE name = ? AND point = ? AND origin = ? AND signal = ?",
                           key.name, key.point, key.origin, signal_word(key));
  return id ? &known(*id) : nullptr;
}

Series& ReadingStore::create(const SeriesKey& key) {
  Series& series = series_of(insert_row(db_, "INSERT INTO series VALUES (NULL, ?, ?, ?, ?, 0)", key.origin, key.name,
                                        key.point, signal_word(key)));
  series.known_ = true;
  return series;
}

std::vector<ReadingStore::Found> ReadingStore::named(std::string_view name, std::string_view point) {
  std::vector<Found> found;
  Query query(db_, "SELECT origin, signal, id FROM series WHERE name = ? AND point = ?", name, point);
  while (query.next()) {
    found.push_back(
        {query.at<Origin>(0), from_name<Signal>(query.at<std::string_view>(1)), &known(query.at<SeriesId>(2))});
  }
  return found;
}

std::optional<std::pair<SeriesKey, Series*>> ReadingStore::after(SeriesId id) {
  Query query(db_, "SELECT id, origin, name, point, signal FROM series WHERE id > ? ORDER BY id LIMIT 1", id);
  SeriesKey key;
  std::string_view signal;
  if (!query.next(id, key.origin, key.name, key.point, signal)) return std::nullopt;
  key.signal = from_name<Signal>(signal);
  return std::pair(key, &known(id));
}

void ReadingStore::hold(Series& series, const Sample& sample) {
  if (series.newest_ && sample.time() <= series.newest_->time()) series.head_normal_ = false;
  series.head_.push_back(sample);
  series.first_ = std::min(series.first_, sample.time());
  keep_newer(series.newest_, sample);
  ++unsealed_;
  if (!std::exchange(series.queued_, true)) with_heads_.push_back(&series);
}

void ReadingStore::add(Series& series, const Sample& sample) {
  if (sample.hold() > series.longest_hold()) {
    series.longest_hold_s_ = static_cast<std::int32_t>(sample.hold().count());
    run_sql(db_, "UPDATE series SET longest_hold_s = ? WHERE id = ?", series.longest_hold_s_, series.id_);
  }
  hold(series, sample);
  put_unsigned(batch_, series.id_);
  put_signed(batch_, unix_ms(sample.time()) - std::exchange(batch_time_ms_, unix_ms(sample.time())));
  put_unsigned(batch_, sample.hold().count());
  if (sample.has_value()) put_double(batch_, sample.value());
}

Samples ReadingStore::read(Series& series, Span span) {
  if (!std::exchange(series.head_normal_, true)) {
    unsealed_ -= series.head_.size();
    normalise(series.head_);
    unsealed_ += series.head_.size();
  }
  const auto head = around(series.head_, span);
  Samples samples;
  if (series.newest_sealed_ && series.newest_sealed_->time() > span.from) {
    read_chunks(db_, series.id_, span, samples);
  } else if (series.newest_sealed_) {
    samples.reserve(head.size() + 1);
    samples.push_back(*series.newest_sealed_);
  }
  const bool interleaved = !samples.empty() && !head.empty() && head.front().time() <= samples.back().time();
  samples.insert(samples.end(), head.begin(), head.end());
  if (interleaved) normalise(samples);
  const auto wanted = around(samples, span);
  return wanted.size() == samples.size() ? std::move(samples) : Samples(wanted.begin(), wanted.end());
}

void ReadingStore::drop_before(Series& series, Time time) {
  if (series.first_ >= time) return;
  seal(series);
  drop_chunks_before(db_, series.id_, time);
  series.first_ = first_stored(db_, series.id_).value_or(latest);
}

void ReadingStore::store_recent() {
  if (batch_.empty()) return;
  run_sql(db_, "INSERT INTO recent_readings VALUES (NULL, ?)", Blob{batch_});
  batch_.clear();
  batch_time_ms_ = 0;
}

void ReadingStore::seal(Series& series) {
  if (series.head_.empty()) return;
  known(series.id_);
  Samples head = std::exchange(series.head_, {});
  unsealed_ -= head.size();
  if (!std::exchange(series.head_normal_, true)) normalise(head);
  const auto& sealed = series.newest_sealed_;
  const bool follows = !sealed || (head.front().time() > sealed->time() && !series.last_chunk_small_);
  const std::size_t last_count = follows ? append_chunks(db_, series.id_, head) : merge_chunks(db_, series.id_, head);
  series.last_chunk_small_ = last_count < small_chunk;
  series.newest_sealed_ = series.newest_;
}

bool ReadingStore::seal_some() {
  if (!round_covers_) {
    store_recent();
    round_covers_ = select_one<std::int64_t>(db_, "SELECT max(id) FROM recent_readings").value_or(0);
    round_left_ = with_heads_.size();
    // In the table's own order, each page is written once.
    std::ranges::sort(with_heads_, {}, &Series::id_);
  }
  for (int i = 0; i < heads_at_a_time && round_left_ > 0; ++i, --round_left_) {
    Series& series = *with_heads_.front();
    with_heads_.pop_front();
    series.queued_ = false;
    seal(series);
  }
  if (round_left_ > 0) return true;
  if (run_sql(db_, "DELETE FROM recent_readings WHERE id IN (SELECT id FROM recent_readings WHERE id <= ? LIMIT 4)",
              *round_covers_) > 0) {
    return true;
  }
  round_covers_.reset();
  return false;
}

void ReadingStore::seal_all() {
  std::ranges::sort(with_heads_, {}, &Series::id_);
  for (Series* series : with_heads_) {
    series->queued_ = false;
    seal(*series);
  }
  with_heads_.clear();
  round_left_ = 0;
  batch_.clear();
  batch_time_ms_ = 0;
}

void ReadingStore::refresh() {
  for (Series& series : series_) {
    if (std::exchange(series.known_, false)) known(series.id_);
  }
}

}  // namespace zerk
