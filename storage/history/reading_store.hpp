#pragma once

#include <deque>

#include "scheduler/core/reading.hpp"
#include "scheduler/life/steady_runs.hpp"
#include "storage/history/chunks.hpp"
#include "storage/history/series.hpp"

namespace zerk {

/// The history of readings. A new sample goes to its series' head in memory and, in one row for the whole
/// transaction, to the table recent_readings. Heads are compacted much later, many samples at a time, so a reading
/// never costs a row of its own. After a failed transaction, make a new store.
class ReadingStore {
 public:
  explicit ReadingStore(const Database& db);

  /// Takes in what other processes have stored. False where one has compacted readings that this store never saw: then
  /// make a new one.
  bool catch_up(const Database& db);

  /// The one that new readings go to; null where there is none.
  Series* find(const Database& db, const SeriesKey& key);
  Series& create(Database& db, const SeriesKey& key);

  /// All of a point's, an asset's or a store's own, oldest first.
  std::vector<std::pair<Signal, Series*>> owned_by(const Database& db, Origin origin, std::int64_t owner,
                                                   bool by_hand = false);
  /// The series with the next id, if there is one.
  std::optional<std::pair<SeriesKey, Series*>> after(const Database& db, SeriesId id);

  /// Those within the span, and the nearest on either side.
  Samples read(const Database& db, Series& series, Span span);

  /// The run of equal values that holds the sample at `time`. It may be cut off `enough` before or after that.
  SteadyRun steady_run(const Database& db, Series& series, Time time, Duration enough);
  void add(Database& db, Series& series, const Sample& sample);
  /// Call it before each commit.
  void store_recent(Database& db);
  void drop_before(Database& db, Series& series, Time time);
  /// Dates all samples after `into` earlier, as when the clock was ahead. One that would not land within it is dropped.
  void move_back(Database& db, Span into, Duration by);

  std::size_t uncompacted() const { return uncompacted_; }
  std::size_t uncompacted_series() const { return with_heads_.size(); }
  bool compacting() const { return round_covers_.has_value(); }
  /// Compacts a few heads. It goes round them all, and returns false when that round is over.
  bool compact_some(Database& db);
  void compact_all(Database& db);

 private:
  Series& series_of(SeriesId id);
  Series& known(const Database& db, SeriesId id);
  std::int64_t load_recent(const Database& db);
  void hold(Series& series, const Sample& sample);
  void compact(Database& db, Series& series);

  /// By id, since ids have no gaps.
  std::deque<Series> series_;
  std::deque<Series*> with_heads_;
  std::size_t uncompacted_ = 0;
  std::string batch_;
  std::int64_t batch_time_ms_ = 0;
  /// The last row of recent_readings that the heads hold.
  std::int64_t last_row_ = 0;
  /// While a round of compacting is under way: the heads left, and the last row of recent_readings that it covers.
  std::size_t round_left_ = 0;
  std::optional<std::int64_t> round_covers_;
};

/// After a merge.
void move_series(Database& db, Origin origin, std::int64_t from, std::int64_t into);

}  // namespace zerk
