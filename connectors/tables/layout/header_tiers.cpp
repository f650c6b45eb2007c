#include "connectors/tables/layout/header_tiers.hpp"

#include <algorithm>

#include "connectors/tables/layout/heading_words.hpp"
#include "connectors/tables/values/date_text.hpp"
#include "connectors/tables/values/interval_text.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

/// Whether a heading says which end or which job the headings under it are about.
bool tells_end_or_job(std::string_view heading) {
  const HeadingWords read = words_of_heading(heading);
  return std::ranges::any_of(words("drive_end", "other_end", "grease", "oil", "change", "top_up", "sample", "check"),
                             [&](std::string_view idea) { return read.has(idea); });
}

/// A word of a heading, a unit, or the "Weekly" or "W" over a column of marks.
bool is_subheading(std::string_view text, const HeadingMatcher& matcher) {
  if (matcher.match(text)) return true;
  return matcher.suggest && (text.size() <= 2 || is_any_unit(text) || words_of_heading(text).is_known() ||
                             !read_interval(text).terms.empty());
}

/// The upper row has only groups such as "Drive end", and the lower one has the same headings under each.
std::optional<RawRow> join_under_groups(const RawRow& upper, RawRow lower) {
  const RawRow plain = lower;
  bool joined = false;
  std::string_view group;
  for (std::size_t i = 0; i < lower.cells.size(); ++i) {
    if (!upper[i].empty()) group = upper[i].text;
    std::string& text = lower.cells[i].text;
    if (text.empty() || std::ranges::count(plain.cells, text, &RawCell::text) < 2) continue;
    if (!tells_end_or_job(group)) return std::nullopt;
    text = fmt::format("{} {}", group, text);
    joined = true;
  }
  return joined ? std::optional(lower) : std::nullopt;
}

}  // namespace

bool looks_like_value(const RawCell& cell) {
  if (cell.empty()) return false;
  return bare_number(cell.text) || scan_date(cell.text);
}

std::optional<RawRow> join_tiers(const RawRow& upper, const RawRow& lower, const HeadingMatcher& matcher) {
  if (lower.number != upper.number + 1) return std::nullopt;
  RawRow joined = lower;
  joined.cells.resize(std::max(upper.cells.size(), lower.cells.size()));
  std::size_t named_below = 0, spanned = 0, strange = 0;
  bool key_above = false;
  std::string_view above;
  for (std::size_t i = 0; i < joined.cells.size(); ++i) {
    std::string& text = joined.cells[i].text;
    // A heading that is merged across several columns stands over the first of them only.
    const bool in_span = matcher.suggest && upper[i].empty() && !text.empty() && i > 0 && !lower[i - 1].empty();
    if (!in_span) above = upper[i].text;
    if (text.empty()) {
      const auto match = matcher.match(above);
      const Column* column = match ? match->column : matcher.suggest ? matcher.suggest(above) : nullptr;
      key_above = key_above || column == &matcher.key();
      text = above;
      continue;
    }
    // Under "Hours", 50 and 500 are headings. Any other number is data.
    if (looks_like_value(lower[i]) && (!matcher.suggest || interval_unit(words_of_heading(above).unit) == nullptr))
      return std::nullopt;
    spanned += in_span && !above.empty() ? 1 : 0;
    const bool named = !is_any_unit(text) && matcher.match(text);
    named_below += named ? 1 : 0;
    const bool starts_span = upper[i + 1].empty() && !lower[i + 1].empty();
    strange += in_span || starts_span || is_subheading(text, matcher) ? 0 : 1;
    const std::string both(trim(fmt::format("{} {}", above, text)));
    // "Lubricant" over "Qty" is one heading, but "Component" over "Points" is only a group.
    const bool stands_by_itself = named || (matcher.suggest && matcher.suggest(text) != nullptr &&
                                            matcher.suggest(both) == nullptr && !is_any_unit(text));
    const bool needs_above =
        matcher.suggest && (!stands_by_itself || tells_end_or_job(above) || tells_end_or_job(text));
    if (needs_above || matcher.match(both)) text = both;
    joined.cells[i].kind = CellKind::text;
  }
  // A title over the whole table spans its headings too, but is not made of a heading's words.
  const auto known_above = std::ranges::count_if(
      upper.cells, [&](const RawCell& cell) { return matcher.suggest && words_of_heading(cell.text).is_known(); });
  const bool has_groups =
      spanned > strange * (key_above ? 1 : 3) && (key_above || known_above > 1) &&
      known_above * 2 >= std::ssize(upper.cells) - std::ranges::count_if(upper.cells, &RawCell::empty) &&
      std::ranges::none_of(upper.cells, [](const RawCell& cell) { return cell.text.ends_with(':'); });
  const bool may_have_key_below = !key_above && matcher.suggest && std::ranges::none_of(lower.cells, looks_like_value);
  if (auto grouped = may_have_key_below ? join_under_groups(upper, lower) : std::nullopt) return grouped;
  return (key_above && named_below >= 2) || has_groups ? std::optional(joined) : std::nullopt;
}

}  // namespace zerk::tables
