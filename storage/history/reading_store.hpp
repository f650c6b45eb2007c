#pragma once

#include <deque>
#include <functional>
#include <map>

#include "storage/history/series.hpp"

namespace zerk {

/// The history of readings. A new sample goes to its series' head in memory and, in one row for the whole
/// transaction, to the table recent_readings. Heads are sealed much later, many samples at a time, so a
/// reading never costs a row of its own. After a failed transaction, make a new store.
class ReadingStore {
 public:
  /// Inside a transaction.
  explicit ReadingStore(Database& db);

  Series* find(const SeriesKey& key);
  Series& create(const SeriesKey& key);
  struct Found {
    Origin origin;
    std::optional<Signal> signal;
    Series* series;
  };
  /// Every series under a name and point, of whatever origin.
  std::vector<Found> named(std::string_view name, std::string_view point);
  /// The series with the next id, if there is one.
  std::optional<std::pair<SeriesKey, Series*>> after(SeriesId id);
  SeriesKey key_of(const Series& series);

  void add(Series& series, const Sample& sample);
  /// Stores it as safely, but read() leaves it out until the caller has taken it, allowed for it and admitted it.
  void add_waiting(Series& series, const Sample& sample);
  std::size_t waiting() const { return waiting_; }
  /// Normalised.
  Samples take_waiting(Series& series);
  void admit(Series& series, std::span<const Sample> samples);
  /// For each series, the span of samples that read() has begun to give though nobody may have allowed for them:
  /// they were waiting in another process, or at a refresh(). Each is reported once.
  std::vector<std::pair<Series*, Span>> take_unaccounted();

  /// Those within the span, and the nearest on either side.
  Samples read(Series& series, Span span);
  void drop_before(Series& series, Time time);

  /// Call it before each commit, unless all is compacted.
  void store_recent();
  std::size_t uncompacted() const { return uncompacted_ + waiting_; }
  std::size_t uncompacted_series() const { return with_heads_.size(); }
  bool compacting() const { return round_covers_.has_value(); }
  /// Must take a series' waiting samples, and admit them.
  using Admit = std::function<void(Series&)>;
  /// Seals a few heads. It goes round them all, and returns false when that round is over.
  bool compact_some(const Admit& admit_waiting);
  /// Leaves recent_readings alone: a command may share the database with the daemon, whose table that is.
  void compact_all(const Admit& admit_waiting);
  /// Call it when another process has stored readings.
  void refresh();

 private:
  Series& series_of(SeriesId id);
  Series& known(SeriesId id);
  void hold(Series& series, const Sample& sample);
  void queue(Series& series);
  void note_in_batch(Series& series, const Sample& sample, bool waits);
  void admit_unaccounted(Series& series, const Sample& sample);
  void compact(Series& series);
  void compact_next(const Admit& admit_waiting);

  Database& db_;
  /// By id, since ids have no gaps.
  std::deque<Series> series_;
  std::deque<Series*> with_heads_;
  std::size_t uncompacted_ = 0;
  std::size_t waiting_ = 0;
  std::map<SeriesId, Span> unaccounted_;

  std::string batch_;
  std::int64_t batch_time_ms_ = 0;
  /// While a round of sealing is under way: the heads left, and the last row of recent_readings that it covers.
  std::size_t round_left_ = 0;
  std::optional<std::int64_t> round_covers_;
};

}  // namespace zerk
