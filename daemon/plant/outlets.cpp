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

std::string_view Outlets::name_for(const Reading& reading) {
  const std::string_view name = reading.name.substr(0, longest_name_bytes);
  if (reading.origin != Origin::point) return name;
  return key_.assign(name).append(1, '\0').append(reading.point.substr(0, longest_name_bytes));
}

Outlet& Outlets::of(const Reading& reading, Database& db, ReadingStore& readings) {
  const Key key{name_for(reading), reading.origin, reading.origin == Origin::tag ? Signal{} : reading.signal};
  Entry* entry = last_ == nullptr ? nullptr : last_->next;
  if (entry == nullptr || entry->key() != key) {
    entry = &look_up(key, reading, db, readings);
    if (last_ != nullptr) last_->next = entry;
  }
  last_ = entry;
  if (entry->next != nullptr && entry->next->outlet.series != nullptr) entry->next->outlet.series->prefetch_head();
  return entry->outlet;
}

Outlets::Entry& Outlets::look_up(Key key, const Reading& reading, Database& db, ReadingStore& readings) {
  if (const auto found = by_key_.find(key); found != by_key_.end()) return **found;
  const SeriesKey series = key_of(reading);
  Outlet outlet = look_up_outlet(db, series);
  if (!outlet.subjects.empty()) {
    outlet.series = readings.find(series);
  } else if (++unknown_ > most_unknown_names) {
    clear();
  }
  auto* name = static_cast<char*>(names_.allocate(key.name.size() + 1, 1));
  key.name.copy(name, key.name.size());
  Entry& entry = entries_.emplace_back(
      Entry{name, static_cast<std::uint32_t>(key.name.size()), key.origin, key.signal, std::move(outlet)});
  by_key_.insert(&entry);
  return entry;
}

void Outlets::clear() {
  by_key_.clear();
  entries_.clear();
  names_.release();
  last_ = nullptr;
  unknown_ = 0;
}

}  // namespace zerk
