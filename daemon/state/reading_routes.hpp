#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "scheduler/orders/order.hpp"
#include "storage/history/reading_store.hpp"

namespace zerk {

/// Where the readings under one name go.
struct ReadingRoute {
  /// None where the register has no such name.
  boost::container::small_vector<SubjectId, 1> subjects;
  /// A tag that no row names any more, or a store that its lots have left, takes only readings from before this.
  Time until = latest;
  /// Null until its first reading.
  Series* series = nullptr;
  /// What its values are checked as. A tag that serves only as a run flag may hold any number.
  std::optional<Signal> signal;
  /// For the Recorder: where it last noted this route.
  std::uint32_t noted_at = 0;
};

/// By present or former names. Empty where the register has no such asset, point or store.
std::optional<SeriesKey> series_key(const Database& db, const Reading& reading);
ReadingRoute look_up_route(const Database& db, const SeriesKey& key);

/// Remembers look-ups, since the same names come again and again.
class ReadingRoutes {
 public:
  ReadingRoutes(const Database& db, ReadingStore& readings) : db_(db), readings_(readings) {}

  /// Good until the next call.
  ReadingRoute& of(const Reading& reading);
  void clear();

 private:
  struct Entry {
    std::string name;
    ReadingRoute route;
  };

  /// Looks up the name in `name_`, which is new, and returns its place.
  std::size_t add(const Reading& reading);

  const Database& db_;
  ReadingStore& readings_;
  /// In the order in which the names first came.
  std::deque<Entry> entries_;
  boost::unordered_flat_map<std::string_view, std::size_t> places_;
  std::size_t next_ = 0;
  std::size_t unknown_ = 0;
  std::string name_;
};

}  // namespace zerk
