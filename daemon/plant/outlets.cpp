#include "daemon/plant/outlets.hpp"

#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

/// A source that makes up names must not fill the memory.
constexpr std::size_t most_unknown_names = 200'000;
constexpr std::size_t longest_name_bytes = 1000;

}  // namespace

SeriesKey key_of(const Reading& reading) {
  return {reading.origin, std::string(reading.name), std::string(reading.origin == Origin::point ? reading.point : ""),
          reading.origin == Origin::tag ? std::nullopt : std::optional(reading.signal)};
}

Outlet look_up_outlet(Database& db, const SeriesKey& key) {
  Outlet outlet{.signal = key.signal};
  if (key.origin == Origin::tag) {
    for (const TagUse& use : uses_of_tag(db, key.name)) {
      outlet.subjects.push_back(use.subject);
      if (use.signal != Signal::running) outlet.signal = use.signal;
    }
  } else if (key.origin == Origin::point) {
    if (const auto id = find_subject(db, SubjectKind::point, key.name, key.point)) outlet.subjects.push_back(*id);
  } else {
    const auto ids = key.origin == Origin::asset ? points_of_asset(db, key.name) : lots_in_store(db, key.name);
    outlet.subjects.assign(ids.begin(), ids.end());
  }
  return outlet;
}

Outlet& Outlets::of(const Reading& reading, Database& db, ReadingStore& readings) {
  key_.assign(reading.name.substr(0, longest_name_bytes));
  if (reading.origin == Origin::point) key_.append(1, '\0').append(reading.point.substr(0, longest_name_bytes));
  if (reading.origin != Origin::tag) key_.push_back(static_cast<char>(reading.signal));
  key_.push_back(static_cast<char>(reading.origin));
  if (last_ != nullptr && last_->next != nullptr && last_->next->key == key_) {
    last_ = last_->next;
    if (last_->next != nullptr && last_->next->outlet.series != nullptr) last_->next->outlet.series->prefetch_head();
    return last_->outlet;
  }
  Entry& entry = look_up(reading, db, readings);
  if (last_ != nullptr) last_->next = &entry;
  return (last_ = &entry)->outlet;
}

Outlets::Entry& Outlets::look_up(const Reading& reading, Database& db, ReadingStore& readings) {
  if (const auto found = by_key_.find(key_); found != by_key_.end()) return *found->second;
  const SeriesKey key = key_of(reading);
  Outlet outlet = look_up_outlet(db, key);
  if (!outlet.subjects.empty()) {
    outlet.series = readings.find(key);
  } else if (++unknown_ > most_unknown_names) {
    clear();
  }
  Entry& entry = entries_.emplace_back(Entry{key_, std::move(outlet)});
  by_key_.emplace(entry.key, &entry);
  return entry;
}

void Outlets::clear() {
  by_key_.clear();
  entries_.clear();
  last_ = nullptr;
  unknown_ = 0;
}

}  // namespace zerk
