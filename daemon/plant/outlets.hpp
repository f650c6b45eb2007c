#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <deque>
#include <memory_resource>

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
  struct Key {
    std::string_view name;
    Origin origin;
    Signal signal;

    bool operator==(const Key&) const = default;
  };
  struct Entry {
    const char* name;
    std::uint32_t name_bytes;
    Origin origin;
    Signal signal;
    Outlet outlet;
    /// What was asked for after it last time. A gateway sends its tags in the same order at each scan, and following
    /// this costs a fraction of a look-up in a table that is too large for the cache.
    Entry* next = nullptr;

    Key key() const { return {{name, name_bytes}, origin, signal}; }
  };
  /// Hashes and compares entries by their keys, so that the table need hold only pointers.
  struct ByKey {
    using is_transparent = void;
    static Key key(const Entry* entry) { return entry->key(); }
    static Key key(Key given) { return given; }

    std::size_t operator()(const auto& one) const {
      return std::hash<std::string_view>()(key(one).name) + static_cast<std::size_t>(key(one).signal);
    }
    bool operator()(const auto& one, const auto& other) const { return key(one) == key(other); }
  };
  std::string_view name_for(const Reading& reading);
  Entry& look_up(Key key, const Reading& reading, Database& db, ReadingStore& readings);

  std::pmr::monotonic_buffer_resource names_;
  std::deque<Entry> entries_;
  boost::unordered_flat_set<Entry*, ByKey, ByKey> by_key_;
  Entry* last_ = nullptr;
  std::size_t unknown_ = 0;
  std::string key_;
};

}  // namespace zerk
