#include "storage/history/reading_store.hpp"

#include "storage/db/bytes.hpp"
#include "storage/db/sql.hpp"
#include "storage/history/compacted.hpp"

namespace zerk {
namespace {

constexpr int heads_at_a_time = 32;
/// In recent_readings, it is added to the hold of a sample that was stored as waiting.
constexpr std::uint64_t waited_mark = 1 << 20;

std::string_view signal_word(const SeriesKey& key) { return key.signal ? name_of(*key.signal) : ""; }

void keep_newer(Sample& newest, const Sample& sample) {
  if (sample.time() > newest.time() || (sample.time() == newest.time() && prevails(sample, newest))) newest = sample;
}

}  // namespace

ReadingStore::ReadingStore(Database& db) : db_(db) {
  for (Query query(db, "SELECT samples FROM recent_readings"); query.next();) {
    ByteReader in(query.at<std::string_view>(0));
    for (std::int64_t time_ms = 0; !in.done();) {
      Series& series = series_of(static_cast<SeriesId>(in.take_unsigned()));
      time_ms += in.take_signed();
      const std::uint64_t marked = in.take_unsigned();
      const auto hold_s = static_cast<std::int64_t>(marked % waited_mark);
      const Sample sample = Sample::stored(from_unix_ms(time_ms), hold_s == 0 ? 0 : in.take_double(), hold_s);
      marked < waited_mark ? hold(series, sample) : admit_unaccounted(series, sample);
    }
  }
}

Series& ReadingStore::series_of(SeriesId id) {
  const auto index = static_cast<std::size_t>(id);
  if (index >= series_.size()) series_.resize(index + 1);
  Series& series = series_[index];
  series.id_ = static_cast<std::int32_t>(id);
  return series;
}

Series& ReadingStore::known(SeriesId id) {
  Series& series = series_of(id);
  if (series.known_) return series;
  series.known_ = true;
  series.longest_hold_s_ = *select_one<std::int32_t>(db_, "SELECT longest_hold_s FROM series WHERE id = ?", id);
  const CompactedFacts compacted = compacted_facts(db_, id);
  series.first_ = std::min(series.first_, compacted.oldest);
  series.has_late_chunks_ = compacted.has_late_chunks;
  series.newest_compacted_ = compacted.newest;
  keep_newer(series.newest_, compacted.newest);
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
  const auto next = select_one<SeriesId>(db_, "SELECT min(id) FROM series WHERE id > ?", id);
  if (!next) return std::nullopt;
  Series& series = known(*next);
  return std::pair(key_of(series), &series);
}

SeriesKey ReadingStore::key_of(const Series& series) {
  Query query(db_, "SELECT origin, name, point, signal FROM series WHERE id = ?", series.id());
  SeriesKey key;
  std::string_view signal;
  query.next(key.origin, key.name, key.point, signal);
  key.signal = from_name<Signal>(signal);
  return key;
}

void ReadingStore::queue(Series& series) {
  if (series.queued_) return;
  series.queued_ = true;
  with_heads_.push_back(&series);
}

void ReadingStore::hold(Series& series, const Sample& sample) {
  if (sample.time() <= series.newest_.time()) series.head_normal_ = false;
  series.first_ = std::min(series.first_, sample.time());
  keep_newer(series.newest_, sample);
  ++uncompacted_;
  queue(series);
  series.head_.push_back(sample);
}

void ReadingStore::note_in_batch(Series& series, const Sample& sample, bool waits) {
  if (sample.hold() > series.longest_hold()) {
    series.longest_hold_s_ = static_cast<std::int32_t>(sample.hold().count());
    run_sql(db_, "UPDATE series SET longest_hold_s = ? WHERE id = ?", sample.hold().count(), series.id());
  }
  FewBytes bytes;
  put_unsigned(bytes, series.id());
  put_signed(bytes, unix_ms(sample.time()) - std::exchange(batch_time_ms_, unix_ms(sample.time())));
  put_unsigned(bytes, sample.hold().count() + (waits ? waited_mark : 0));
  batch_.append(bytes.view());
  if (sample.has_value()) put_double(batch_, sample.value());
}

void ReadingStore::add(Series& series, const Sample& sample) {
  note_in_batch(series, sample, false);
  hold(series, sample);
}

void ReadingStore::add_waiting(Series& series, const Sample& sample) {
  note_in_batch(series, sample, true);
  ++waiting_;
  queue(series);
  if (!series.waiting_) series.waiting_ = std::make_unique<Samples>();
  series.waiting_->push_back(sample);
}

Samples ReadingStore::take_waiting(Series& series) {
  if (!series.waiting_) return {};
  Samples samples = std::move(*std::exchange(series.waiting_, nullptr));
  waiting_ -= samples.size();
  normalise(samples);
  return samples;
}

void ReadingStore::admit(Series& series, std::span<const Sample> samples) {
  for (const Sample& sample : samples) hold(series, sample);
}

void ReadingStore::admit_unaccounted(Series& series, const Sample& sample) {
  hold(series, sample);
  Span& span = unaccounted_.try_emplace(series.id(), Span{latest, earliest}).first->second;
  span = span.with({sample.time(), sample.time() + Duration(1)});
}

std::vector<std::pair<Series*, Span>> ReadingStore::take_unaccounted() {
  std::vector<std::pair<Series*, Span>> all;
  for (const auto& [id, span] : std::exchange(unaccounted_, {})) all.emplace_back(&known(id), span);
  return all;
}

Samples ReadingStore::read(Series& series, Span span) {
  if (!series.head_normal_) {
    uncompacted_ -= series.head_.size();
    normalise(series.head_);
    uncompacted_ += series.head_.size();
    series.head_normal_ = true;
  }
  const auto head = around(series.head_, span);
  Samples samples;
  if (series.newest_compacted_.time() > span.from) {
    samples = read_compacted(db_, series.id(), span, series.has_late_chunks_);
  } else if (series.newest_compacted_ != Sample()) {
    samples.reserve(head.size() + 1);
    samples.push_back(series.newest_compacted_);
  }
  merge_into(samples, head);
  const auto wanted = around(samples, span);
  return wanted.size() == samples.size() ? std::move(samples) : Samples(wanted.begin(), wanted.end());
}

void ReadingStore::drop_before(Series& series, Time time) {
  if (series.first_ >= time) return;
  compact(series);
  drop_compacted_before(db_, series.id(), time);
  series.first_ = latest;
  series.known_ = false;
  known(series.id());
}

void ReadingStore::store_recent() {
  if (batch_.empty()) return;
  run_sql(db_, "INSERT INTO recent_readings VALUES (NULL, ?)", Blob{batch_});
  batch_.clear();
  batch_time_ms_ = 0;
}

void ReadingStore::compact(Series& series) {
  if (series.head_.empty()) return;
  known(series.id());
  Samples head = std::exchange(series.head_, {});
  uncompacted_ -= head.size();
  if (!series.head_normal_) normalise(head);
  series.head_normal_ = true;
  if (add_compacted(db_, series.id(), head)) series.has_late_chunks_ = true;
  series.newest_compacted_ = series.newest_;
}

void ReadingStore::compact_next(const Admit& admit_waiting) {
  Series& series = *with_heads_.front();
  if (series.has_waiting()) admit_waiting(series);
  with_heads_.pop_front();
  series.queued_ = false;
  compact(series);
}

bool ReadingStore::compact_some(const Admit& admit_waiting) {
  if (!round_covers_) {
    store_recent();
    round_covers_ = select_one<std::int64_t>(db_, "SELECT max(id) FROM recent_readings").value_or(0);
    round_left_ = with_heads_.size();
    // In the table's own order, each page is written once.
    std::ranges::sort(with_heads_, {}, &Series::id_);
  }
  for (int i = 0; i < heads_at_a_time && round_left_ > 0; ++i, --round_left_) compact_next(admit_waiting);
  if (round_left_ > 0) return true;
  if (run_sql(db_, "DELETE FROM recent_readings WHERE id IN (SELECT id FROM recent_readings WHERE id <= ? LIMIT 4)",
              *round_covers_) > 0) {
    return true;
  }
  round_covers_.reset();
  return false;
}

void ReadingStore::compact_all(const Admit& admit_waiting) {
  std::ranges::sort(with_heads_, {}, &Series::id_);
  while (!with_heads_.empty()) compact_next(admit_waiting);
  round_left_ = 0;
  batch_.clear();
  batch_time_ms_ = 0;
}

void ReadingStore::refresh() {
  for (Series& series : series_) {
    // The other process has sealed its copy of them.
    for (const Sample& sample : take_waiting(series)) admit_unaccounted(series, sample);
    if (!series.known_) continue;
    series.known_ = false;
    known(series.id());
  }
}

}  // namespace zerk
