#pragma once

#include <deque>

#include "scheduler/core/reading.hpp"
#include "storage/history/chunks.hpp"

namespace zerk {

/// What a series is of. A tag's has no signal, since the register gives it one.
struct SeriesKey {
  Origin origin = Origin::tag;
  std::string name;
  std::string point;
  std::optional<Signal> signal;
};

/// One signal of one point, asset or store, or one tag. It lives as long as its store.
class Series {
 public:
  SeriesId id() const { return id_; }
  /// No sample is in force outside it.
  Span extent() const { return newest_ ? Span{first_, newest_->time() + longest_hold()} : Span{latest, earliest}; }
  const std::optional<Sample>& newest() const { return newest_; }
  Duration longest_hold() const { return std::chrono::seconds(longest_hold_s_); }

 private:
  friend class ReadingStore;

  SeriesId id_ = 0;
  Time first_ = latest;
  std::optional<Sample> newest_;
  std::optional<Sample> newest_sealed_;
  /// Samples that are in no chunk yet.
  Samples head_;
  std::int32_t longest_hold_s_ = 0;
  bool known_ = false;  ///< The figures above take account of the chunks.
  bool head_normal_ = true;
  bool last_chunk_small_ = true;
  bool queued_ = false;
};

/// The history of readings. A new sample goes to its series' head in memory and, in one row for the whole
/// transaction, to the table recent_readings. Heads are sealed into chunks much later, many samples at a time, so a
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

  void add(Series& series, const Sample& sample);
  /// Those within the span, and the nearest on either side.
  Samples read(Series& series, Span span);
  void drop_before(Series& series, Time time);

  /// Call it before each commit, unless all is sealed.
  void store_recent();
  std::size_t unsealed() const { return unsealed_; }
  std::size_t unsealed_series() const { return with_heads_.size(); }
  bool sealing() const { return round_covers_.has_value(); }
  /// Seals a few heads. It goes round them all, and returns false when that round is over.
  bool seal_some();
  /// Leaves recent_readings alone: a command may share the database with the daemon, whose table that is.
  void seal_all();
  /// Call it when another process has stored readings.
  void refresh();

 private:
  Series& series_of(SeriesId id);
  Series& known(SeriesId id);
  void hold(Series& series, const Sample& sample);
  void seal(Series& series);

  Database& db_;
  /// By id, since ids have no gaps.
  std::deque<Series> series_;
  std::deque<Series*> with_heads_;
  std::size_t unsealed_ = 0;

  std::string batch_;
  std::int64_t batch_time_ms_ = 0;
  /// While a round of sealing is under way: the heads left, and the last row of recent_readings that it covers.
  std::size_t round_left_ = 0;
  std::optional<std::int64_t> round_covers_;
};

}  // namespace zerk
