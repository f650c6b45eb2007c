#include "storage/lists/work_matches.hpp"

#include <set>

#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"
#include "storage/db/sql.hpp"

namespace zerk {
namespace {

/// A pattern for LIKE that every text with this folded word fits. LIKE knows the cases of ASCII letters only, and two
/// other capitals fold to "i" and "k".
std::string loose_pattern(std::string_view word) {
  std::string pattern = "%";
  for (const unsigned char byte : word) {
    if ((byte & 0xc0U) == 0x80) continue;
    pattern += byte == 0 || byte >= 0x80 || byte == 'i' || byte == 'k' ? '_' : static_cast<char>(byte);
  }
  return pattern + "%";
}

/// A condition that passes over most rows that hold none of the words, sooner than reading them would. The patterns
/// are the parameters from `first` on.
std::string may_hold_any(std::size_t words, std::size_t first, std::initializer_list<std::string_view> columns) {
  std::vector<std::string> tests;
  for (std::size_t word = 0; word < words; ++word) {
    for (const std::string_view column : columns) tests.push_back(fmt::format("{} LIKE ?{}", column, first + word));
  }
  return join(tests, " OR ");
}

}  // namespace

WorkMatches::WorkMatches(const Database& db, std::vector<WorkGroup> groups, Span period, std::vector<std::string> words)
    : db_(db), period_(period), words_(std::move(words)), all_((Words{1} << words_.size()) - 1) {
  for (WorkGroup& group : groups) {
    if (group.id >= std::ssize(groups_)) groups_.resize(group.id + 1);
    groups_[group.id] = {true, words_in(group.texts), group.records, group.rank};
    if (groups_[group.id].words == all_) whole_.push_back(std::move(group));
  }
  if (whole_.size() == groups.size()) return;
  read_points();
  read_remarks();
}

WorkMatches::Words WorkMatches::words_in(std::string_view text) const {
  if (words_.empty()) return 0;
  const std::string folded = case_folded(text);
  Words found = 0;
  for (std::size_t i = 0; i < words_.size(); ++i) {
    if (folded.find(words_[i]) != std::string::npos) found |= Words{1} << i;
  }
  return found;
}

void WorkMatches::read_points() {
  points_.resize(select_one<SubjectId>(db_, "SELECT max(id) FROM subjects").value_or(0) + 1);
  Query query(db_, "SELECT id, asset || ' ' || point FROM subjects WHERE " +
                       may_hold_any(words_.size(), 1, {"asset", "point"}));
  for (const std::string& word : words_) query.bind(loose_pattern(word));
  SubjectId id = 0;
  for (std::string_view names; query.next(id, names);) points_[id] = words_in(names);
}

void WorkMatches::read_remarks() {
  Query query(db_,
              R"(SELECT note || ' ' || finding || ' ' || warning, id, at, subject, work_group
                      FROM services INDEXED BY services_with_remarks
                      WHERE (note != '' OR finding != '' OR warning != '') AND at >= ?1 AND at < ?2 AND )" +
                  fmt::format("({})", may_hold_any(words_.size(), 3, {"note", "finding", "warning"})),
              period_.from, period_.to);
  for (const std::string& word : words_) query.bind(loose_pattern(word));
  for (std::string_view remarks; query.next(remarks);) {
    const Words own = words_in(remarks);
    if (own == 0) continue;
    WorkEntry entry;
    query.read(entry.id, entry.at, entry.subject, entry.group);
    if (!is_chosen(entry.group)) continue;
    const Words shared = groups_[entry.group].words | words_of_point(entry.subject);
    if (shared != all_ && (shared | own) == all_) by_remarks_.push_back(entry);
  }
  std::ranges::sort(by_remarks_, {}, &WorkEntry::id);
}

bool WorkMatches::is_chosen(std::int64_t group) const { return group < std::ssize(groups_) && groups_[group].chosen; }

WorkMatches::Words WorkMatches::words_of_point(SubjectId subject) const {
  return subject < std::ssize(points_) ? points_[subject] : 0;
}

bool WorkMatches::has(const WorkEntry& entry) const {
  return is_chosen(entry.group) && ((groups_[entry.group].words | words_of_point(entry.subject)) == all_ ||
                                    std::ranges::binary_search(by_remarks_, entry.id, {}, &WorkEntry::id));
}

/// Those that hold the words that some of the other kind lack. Either scan finds all the records that match through
/// their point's names.
std::pair<WorkMatches::Scan, WorkMatches::Scan> WorkMatches::points_and_groups_to_scan() const {
  const std::set<Words> of_points(points_.begin(), points_.end());
  const auto completes = [&](Words words, const std::set<Words>& others) {
    return std::ranges::any_of(others, [&](Words more) { return (words | more) == all_; });
  };
  // The index by group does not hold the point, so that scan reads each record.
  constexpr std::int64_t cost_of_reading = 10;
  std::set<Words> of_groups;
  Scan points, groups;
  for (std::int64_t id = 0; id < std::ssize(groups_); ++id) {
    const GroupNote& group = groups_[id];
    if (!group.chosen || group.words == all_ || !completes(group.words, of_points)) continue;
    of_groups.insert(group.words);
    groups.ids.push_back(id);
    groups.cost += cost_of_reading * group.records;
  }
  for (SubjectId id = 0; id < std::ssize(points_); ++id) {
    if (completes(points_[id], of_groups)) points.ids.push_back(id);
  }
  if (!points.ids.empty()) {
    const auto records = select_one<std::int64_t>(db_, "SELECT sum(records) FROM work_groups").value_or(0);
    points.cost = records * std::ssize(points.ids) / std::ssize(points_);
  }
  return {std::move(points), std::move(groups)};
}

void WorkMatches::visit_others(const std::function<void(const WorkEntry&, std::int64_t)>& visit) const {
  for (const WorkEntry& entry : by_remarks_) visit(entry, groups_[entry.group].rank);
  const auto [points, groups] = points_and_groups_to_scan();
  const bool by_point = points.cost <= groups.cost;
  Query query(db_,
              fmt::format(R"(SELECT work_group, subject, services.id, at FROM json_each(?) CROSS JOIN services
                             WHERE {} = value AND at >= ? AND at < ?)",
                          by_point ? "subject" : "work_group"),
              fmt::format("[{}]", fmt::join(by_point ? points.ids : groups.ids, ",")), period_.from, period_.to);
  for (WorkEntry entry; query.next(entry.group, entry.subject);) {
    if (!is_chosen(entry.group)) continue;
    const GroupNote& group = groups_[entry.group];
    if (group.words == all_ || (group.words | words_of_point(entry.subject)) != all_) continue;
    query.read(entry.id, entry.at);
    visit(entry, group.rank);
  }
}

}  // namespace zerk
