#pragma once
// Looks for listed words in a plant's text. Case, accents and punctuation do not count.

#include <string>
#include <string_view>
#include <vector>

namespace zerk {

/// A text made ready for searching: its plain words between ^ and $, with a $ too where punctuation ends a part of it.
struct SearchText {
  explicit SearchText(std::string_view text);
  std::string marked;
};

/// A list such as "oil|^check*|*fett|bearing$". ^ is the start of the text, and * the rest of a word. A phrase with $
/// must end a part of the text, or else be followed by one of `before_end`.
class Phrases {
 public:
  Phrases() = default;
  explicit Phrases(std::string_view list, const Phrases& before_end = {});

  bool empty() const { return patterns_.empty(); }
  bool found_in(const SearchText& text) const;

 private:
  /// Each is as it would stand in a SearchText: "^check*" has become "^ check", and "oil" " oil ".
  /// They are sorted.
  std::vector<std::string> patterns_;
};

}  // namespace zerk
