#include "storage/lists/schedule_search.hpp"

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// An FTS5 query for the rows that hold each run of three letters in the words. Empty where the words are shorter.
std::string trigram_query(const std::vector<std::string>& wanted) {
  std::string match;
  for (const std::string& word : wanted) {
    if (!is_utf8(word) || word.find('\0') != std::string::npos) continue;
    std::vector<std::size_t> letters;
    for (std::size_t i = 0; i <= word.size(); ++i) {
      if ((static_cast<unsigned char>(word[i]) & 0xc0U) != 0x80) letters.push_back(i);
    }
    for (std::size_t i = 3; i < letters.size(); ++i) {
      const std::string trigram = word.substr(letters[i - 3], letters[i] - letters[i - 3]);
      if (trigram.find('"') == std::string::npos) match += '"' + trigram + "\" ";
    }
  }
  return match;
}

/// The index is used for rare words. Where many rows match, a scan is quicker than fetching them one by one.
void narrow_by_search_index(const Database& db, Selection& rows, const ListQuery& query) {
  constexpr std::size_t most_fetched = 2000;
  const std::string match = trigram_query(query.search_words());
  if (match.empty()) return;
  const auto ids = select_all<std::int64_t>(db, "SELECT rowid FROM schedule_search(?) LIMIT ?", match, most_fetched);
  if (ids.size() < most_fetched) rows.where_in("id", ids);
}

}  // namespace

void search_schedule(const Database& db, Selection& rows, ListQuery& query) {
  narrow_by_search_index(db, rows, query);
  rows.search_in_words(query);
}

}  // namespace zerk
