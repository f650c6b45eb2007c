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
  std::ranges::sort(patterns_);
}

bool Phrases::found_in(const SearchText& text) const {
  // The lists are long, so at each word only those that begin with its letter are tried.
  const std::string_view marked = text.marked;
  const auto start_of = [](const std::string& pattern) { return std::string_view(pattern).substr(0, 2); };
  for (auto at = marked.find(' '); at != std::string_view::npos; at = marked.find(' ', at + 1)) {
    const auto alike = std::ranges::equal_range(patterns_, marked.substr(at, 2), {}, start_of);
    if (std::ranges::any_of(alike, [&](const std::string& each) { return marked.substr(at).starts_with(each); }))
      return true;
  }
  const auto others =
      std::ranges::partition_point(patterns_, [](const std::string& each) { return each.starts_with(' '); });
  return std::any_of(others, patterns_.end(),
                     [&](const std::string& each) { return marked.find(each) != std::string_view::npos; });
}

}  // namespace zerk
