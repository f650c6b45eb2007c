#pragma once
// Which records of work match a search, found without reading them. For storage/ alone.

#include "storage/lists/work_groups.hpp"

namespace zerk {

/// A word may occur in a group's texts, in a point's names, or in a record's own remarks. There are far fewer of each
/// than there are records, so each is read once, and the words that it holds are noted.
class WorkMatches {
 public:
  /// A bit for each word of the search.
  using Words = std::uint64_t;
  static constexpr std::size_t most_words = 63;

  /// Only records of these groups can match. With no words, all of them do.
  WorkMatches(const Database& db, std::vector<WorkGroup> groups, Span period, std::vector<std::string> words);

  /// The groups whose every record matches.
  const std::vector<WorkGroup>& whole_groups() const { return whole_; }
  /// Visits each other record that matches, once, with the rank of its group.
  void visit_others(const std::function<void(const WorkEntry&, std::int64_t rank)>& visit) const;
  /// The record must be in the period.
  bool has(const WorkEntry& entry) const;

 private:
  struct GroupNote {
    bool chosen = false;
    Words words = 0;
    std::int64_t records = 0, rank = 0;
  };
  struct Scan {
    std::vector<std::int64_t> ids;
    std::int64_t cost = 0;
  };

  Words words_in(std::string_view text) const;
  void read_points();
  void read_remarks();
  bool is_chosen(std::int64_t group) const;
  Words words_of_point(SubjectId subject) const;
  std::pair<Scan, Scan> points_and_groups_to_scan() const;

  const Database& db_;
  Span period_;
  std::vector<std::string> words_;
  Words all_;
  std::vector<WorkGroup> whole_;
  /// Both by id.
  std::vector<GroupNote> groups_;
  std::vector<Words> points_;
  /// The records that match only with their remarks, by id.
  std::vector<WorkEntry> by_remarks_;
};

}  // namespace zerk
