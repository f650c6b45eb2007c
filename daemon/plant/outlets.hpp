#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "scheduler/orders/order.hpp"
#include "storage/history/reading_store.hpp"

namespace zerk {

/// Where the readings under one name go.
struct Outlet {
  /// None where the register has no such name.
  boost::container::small_vector<SubjectId, 1> subjects;
  /// Null until its first reading.
  Series* series = nullptr;
  /// What its values are checked as. A tag that serves only as a run flag may hold any number.
  std::optional<Signal> signal;
};

SeriesKey key_of(const Reading& reading);
Outlet look_up_outlet(Database& db, const SeriesKey& key);

/// Remembers look-ups, since the same names come again and again.
class Outlets {
 public:
  /// Good until the next call.
  Outlet& of(const Reading& reading, Database& db, ReadingStore& readings);
  void clear();

 private:
  struct Entry {
    std::string key;
    Outlet outlet;
    /// What was asked for after it last time. A gateway sends its tags in the same order at each scan, and following
    /// this costs a fraction of a look-up in a table that is too large for the cache.
    Entry* next = nullptr;
  };
  Entry& look_up(const Reading& reading, Database& db, ReadingStore& readings);

  std::deque<Entry> entries_;
  boost::unordered_flat_map<std::string_view, Entry*> by_key_;
  Entry* last_ = nullptr;
  std::size_t unknown_ = 0;
  std::string key_;
};

}  // namespace zerk
