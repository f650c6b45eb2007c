#include "scheduler/core/phrases.hpp"

#include <algorithm>

#include "scheduler/core/folding.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {

SearchText::SearchText(std::string_view text) : marked("^ ") {
  while (true) {
    const auto end = std::min(text.find_first_of(",;:(["), text.find(" - "));
    marked += plain_words(text.substr(0, end)) + " $ ";
    if (end == std::string_view::npos) return;
    text.remove_prefix(end + 1);
  }
}

Phrases::Phrases(std::string_view list, const Phrases& before_end) {
  for (const std::string_view phrase : split(list, '|')) {
    if (phrase.empty()) continue;
    const std::string start = (phrase.starts_with('^')   ? "^ "
                               : phrase.starts_with('*') ? ""
                                                         : " ") +
                              plain_words(phrase);
    if (!phrase.ends_with('$')) {
      patterns_.push_back(phrase.ends_with('*') ? start : start + " ");
      continue;
    }
    patterns_.push_back(start + " $");
    for (const std::string& next : before_end.patterns_) patterns_.push_back(start + next);
  }
}

bool Phrases::found_in(const SearchText& text) const {
  return std::ranges::any_of(patterns_,
                             [&](const std::string& each) { return text.marked.find(each) != std::string::npos; });
}

}  // namespace zerk
