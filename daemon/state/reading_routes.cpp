#include "daemon/state/reading_routes.hpp"

#include <algorithm>

#include "storage/history/series.hpp"
#include "storage/records/look_ups.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

/// A source that makes up names must not fill the memory.
constexpr std::size_t most_unknown_names = 200'000;
constexpr std::size_t longest_name_bytes = 1000;

}  // namespace

std::optional<SeriesKey> series_key(const Database& db, const Reading& reading) {
  if (reading.origin == Origin::tag) return SeriesKey{Origin::tag, 0, std::string(reading.name)};
  const Named kind = reading.origin == Origin::store ? Named::store : Named::asset;
  const std::int64_t owner = reading.origin == Origin::point
                                 ? find_subject(db, SubjectKind::point, reading.name, reading.point).value_or(0)
                                 : find_entity(db, kind, reading.name).value_or(Entity()).id;
  if (owner == 0) return std::nullopt;
  return SeriesKey{reading.origin, owner, std::string(reading.by_hand ? read_by_hand : ""), reading.signal};
}

ReadingRoute look_up_route(const Database& db, const SeriesKey& key) {
  ReadingRoute route{.signal = key.signal};
  if (key.origin == Origin::point) {
    route.subjects.push_back(key.owner);
  } else if (key.origin == Origin::asset) {
    std::ranges::copy(fed_by_asset(db, key.owner), std::back_inserter(route.subjects));
  } else {
    auto all = key.origin == Origin::tag ? fed_by_tag(db, key.tag) : fed_by_store(db, key.owner);
    // The present use of a tag comes last, and so decides its signal.
    std::ranges::stable_sort(all, {}, &Fed::until);
    for (const Fed& fed : all) {
      route.subjects.push_back(fed.subject);
      route.until = fed.until;
      if (key.origin == Origin::tag && fed.signal != Signal::running) route.signal = fed.signal;
    }
  }
  return route;
}

ReadingRoute& ReadingRoutes::of(const Reading& reading) {
  name_.assign(reading.name.substr(0, longest_name_bytes));
  if (reading.origin == Origin::point) name_.append(1, '\0').append(reading.point.substr(0, longest_name_bytes));
  if (reading.origin != Origin::tag) name_.push_back(static_cast<char>(reading.signal));
  name_.push_back(static_cast<char>(reading.origin));
  if (reading.by_hand) name_.push_back('h');
  // A gateway sends its tags in the same order each time, so the next is guessed, and its memory fetched ahead. Without
  // this, large batches take a quarter longer.
  if (next_ >= entries_.size() || entries_[next_].name != name_) {
    const auto found = places_.find(name_);
    next_ = found != places_.end() ? found->second : add(reading);
  }
  ReadingRoute& route = entries_[next_++].route;
  if (next_ < entries_.size() && entries_[next_].route.series != nullptr) entries_[next_].route.series->prefetch_head();
  return route;
}

std::size_t ReadingRoutes::add(const Reading& reading) {
  const auto key = series_key(db_, reading);
  ReadingRoute route = key ? look_up_route(db_, *key) : ReadingRoute();
  if (!route.subjects.empty()) {
    route.series = readings_.find(db_, *key);
  } else if (++unknown_ > most_unknown_names) {
    clear();
  }
  entries_.push_back({name_, std::move(route)});
  return places_[entries_.back().name] = entries_.size() - 1;
}

void ReadingRoutes::clear() {
  if (entries_.empty()) return;
  places_ = decltype(places_)();
  entries_ = decltype(entries_)();
  unknown_ = 0;
}

}  // namespace zerk
