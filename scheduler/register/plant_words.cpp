#include "scheduler/register/plant_words.hpp"

#include <array>

#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/phrases.hpp"

namespace zerk::embedded {
std::string_view plant_words();
}  // namespace zerk::embedded

namespace zerk {

bool mentions(std::string_view text, Topic topic) {
  static const auto phrases = [] {
    std::array<std::string, all_names<Topic>.size()> lists;
    for (const auto& cells : built_in_rows(embedded::plant_words()))
      lists[static_cast<std::size_t>(from_name<Topic>(cells[0]).value())] += "|" + cells[1];
    return std::vector<Phrases>(lists.begin(), lists.end());
  }();
  return !text.empty() && phrases[static_cast<std::size_t>(topic)].found_in(SearchText(text));
}

End end_named_in(std::string_view text) {
  // The other end comes first, as "non drive end" has "drive end" in it.
  if (mentions(text, Topic::other_end)) return End::other;
  return mentions(text, Topic::drive_end) ? End::drive : End::none;
}

}  // namespace zerk
