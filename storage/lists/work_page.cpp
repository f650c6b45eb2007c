#include "storage/lists/work_page.hpp"

#include <queue>

#include "storage/db/sql.hpp"
#include "storage/lists/work_matches.hpp"

namespace zerk {
namespace {

/// So many records can be fetched one by one, and sorted by any field, in a page's time.
constexpr std::int64_t few_records = 10'000;
constexpr std::int64_t deepest_record = 100'000;

/// Keeps the records that come first: by rank, then by time, and then the last one entered.
class FirstRecords {
 public:
  FirstRecords(std::int64_t most, bool oldest_first) : most_(most), oldest_first_(oldest_first) {}

  /// Whether a record of this rank and time could still be among them.
  bool could_take(std::int64_t rank, Time at) const {
    return std::ssize(kept_) < most_ || place(rank, at, std::numeric_limits<std::int64_t>::max()) < kept_.top();
  }
  void offer(const WorkEntry& entry, std::int64_t rank) {
    if (!could_take(rank, entry.at)) return;
    kept_.push(place(rank, entry.at, entry.id));
    if (std::ssize(kept_) > most_) kept_.pop();
  }
  std::vector<std::int64_t> take_ids() {
    std::vector<std::int64_t> ids;
    for (; !kept_.empty(); kept_.pop()) ids.push_back(-kept_.top()[2]);
    return ids;
  }

  /// Each group is read only as far as its records could be taken.
  void offer_groups(const Database& db, std::vector<WorkGroup> groups, Span period) {
    const auto best_time = [&](const WorkGroup& group) {
      return oldest_first_ ? std::max(group.earliest, period.from) : std::min(group.latest, period.to);
    };
    std::ranges::sort(groups, {}, [&](const WorkGroup& group) { return place(group.rank, best_time(group), 0); });
    const std::string sql =
        fmt::format("SELECT id, at FROM services WHERE work_group = ? AND at >= ? AND at < ? ORDER BY at {}",
                    oldest_first_ ? "ASC" : "DESC");
    for (const WorkGroup& group : groups) {
      if (!could_take(group.rank, best_time(group))) return;
      Query query(db, sql, group.id, period.from, period.to);
      for (WorkEntry entry; query.next(entry.id, entry.at) && could_take(group.rank, entry.at);)
        offer(entry, group.rank);
    }
  }

 private:
  using Place = std::array<std::int64_t, 3>;
  Place place(std::int64_t rank, Time at, std::int64_t id) const {
    return {rank, oldest_first_ ? unix_ms(at) : -unix_ms(at), -id};
  }

  std::int64_t most_;
  bool oldest_first_;
  std::priority_queue<Place> kept_;
};

/// A field that has an index in its own order.
struct IndexedSort {
  std::string_view name, key, from;
};
constexpr std::array indexed_sorts{
    IndexedSort{"asset", "asset COLLATE NOCASE", "subjects CROSS JOIN services ON subject = subjects.id"},
    IndexedSort{"quantity_g", "quantity_g", "services INDEXED BY services_by_quantity"},
    IndexedSort{"order_id", "order_id", "services INDEXED BY services_by_order"},
    IndexedSort{"id", "id", "services NOT INDEXED"},
};

std::vector<std::int64_t> walk_index(const Database& db, const IndexedSort& sort, const ListQuery& query, Span period,
                                     const WorkMatches& matches) {
  Query walk(db,
             fmt::format(R"(SELECT services.id, at, subject, work_group, {0} FROM {1}
                            WHERE work_group IS NOT NULL AND at >= ? AND at < ? ORDER BY {0} {2} NULLS LAST)",
                         sort.key, sort.from, query.descending ? "DESC" : "ASC"),
             period.from, period.to);
  FirstRecords first(query.offset + *query.limit, false);
  Ranking ranking;
  for (WorkEntry entry; walk.next(entry.id, entry.at, entry.subject, entry.group);) {
    if (!matches.has(entry)) continue;
    const auto number = sort.name == "asset" ? std::nullopt : walk.at<std::optional<double>>(4);
    const auto rank = ranking.rank_of(sort.name == "asset" ? ListValue(walk.at<std::string>(4))
                                      : number             ? ListValue(*number)
                                                           : ListValue());
    if (!first.could_take(rank, latest)) break;
    first.offer(entry, rank);
  }
  return first.take_ids();
}

}  // namespace

std::optional<WorkPage> choose_work_page(const Database& db, ListQuery query, std::string_view sort) {
  const Span period{std::get<Time>(query.take("from").value_or(Time::min())),
                    std::get<Time>(query.take("to").value_or(Time::max()))};
  auto words = query.search_words();
  if (!query.limit || words.size() > WorkMatches::most_words ||
      !std::ranges::all_of(query.filters, is_group_field, &ListFilter::name)) {
    return std::nullopt;
  }
  const WorkMatches matches(db, work_groups(db, query, period, is_group_field(sort) ? sort : ""), period,
                            std::move(words));
  const bool wanted = *query.limit > 0 && query.offset <= deepest_record;
  const bool ranked = wanted && (sort.empty() || sort == "at" || is_group_field(sort));
  FirstRecords first(ranked ? query.offset + *query.limit : few_records, sort == "at" && !query.descending);
  WorkPage page;
  for (const WorkGroup& group : matches.whole_groups()) page.total += group.records;
  matches.visit_others([&](const WorkEntry& entry, std::int64_t rank) {
    if (++page.total <= few_records || ranked) first.offer(entry, rank);
  });

  const auto* indexed = std::ranges::find(indexed_sorts, sort, &IndexedSort::name);
  if (ranked || page.total <= few_records) {
    first.offer_groups(db, matches.whole_groups(), period);
    page.ids = first.take_ids();
  } else if (wanted && indexed != indexed_sorts.end()) {
    page.ids = walk_index(db, *indexed, query, period, matches);
  }
  return page;
}

}  // namespace zerk
