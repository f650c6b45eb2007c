#include "connectors/tables/layout/heading_match.hpp"

#include <algorithm>

#include "connectors/tables/layout/heading_words.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "connectors/tables/values/time_column.hpp"
#include "scheduler/core/csv_table.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::embedded {
std::string_view table_headings();
}

namespace zerk::tables {
namespace {

constexpr std::size_t longest_heading = 200;
constexpr std::size_t most_unit_words = 4;

/// By squashed spelling: the column, and the spelling with its mark.
std::multimap<std::string, std::pair<std::string, std::string>> load_synonyms() {
  std::multimap<std::string, std::pair<std::string, std::string>> synonyms;
  for (const auto& row : built_in_rows(embedded::table_headings())) {
    for (const auto text : split(row[1], '|')) synonyms.emplace(squash(text), std::pair(row[0], text));
  }
  return synonyms;
}

const WrittenUnit* unit_in(Unit measure, std::string_view text) {
  if (const auto* unit = find_unit(measure, text)) return unit;
  const std::string words = fold(text);
  if (words.starts_with("in ") || words.starts_with("en ")) return find_unit(measure, words.substr(3));
  // A remark may follow the unit, as in "(°F, typical)".
  const auto comma = text.find_first_of(",;");
  if (comma == std::string_view::npos) return nullptr;
  const auto* before = find_unit(measure, text.substr(0, comma));
  return before != nullptr ? before : find_unit(measure, text.substr(comma + 1));
}

}  // namespace

std::pair<std::string, std::string> split_brackets(std::string_view heading) {
  const auto close = heading.find_last_of(")]");
  const auto open = close == std::string_view::npos ? close : heading.rfind(heading[close] == ')' ? '(' : '[', close);
  if (open == std::string_view::npos || open == 0 || !fold(heading.substr(close + 1)).empty()) {
    return {std::string(heading), ""};
  }
  return {std::string(trim(heading.substr(0, open))), std::string(trim(heading.substr(open + 1, close - open - 1)))};
}

const Column* sibling_of(const Column& column, Columns columns) {
  if (column.name == "interval_h") return find_column(columns, "interval_days");
  return column.name == "interval_days" ? find_column(columns, "interval_h") : nullptr;
}

bool same_heading(std::string_view heading, std::string_view wanted) {
  const std::string key = squash(wanted);
  return heading == wanted || (!key.empty() && squash(heading) == key);
}

HeadingMatcher::HeadingMatcher(Columns columns, const TableOptions& options) : columns_(columns), options_(options) {
  for (const Column& column : columns) add_name(column);
}

std::vector<HeadingMatcher::Spelling> HeadingMatcher::spellings_of(const std::string& key) const {
  static const auto synonyms = load_synonyms();
  std::vector<Spelling> found;
  for (auto [each, last] = names_.equal_range(key); each != last; ++each) found.push_back(each->second);
  for (auto [each, last] = synonyms.equal_range(key); each != last; ++each) {
    const auto& [name, text] = each->second;
    const Column* column = find_column(columns_, name);
    if (column == nullptr) continue;
    Spelling& spelling = found.emplace_back(Spelling{column, text.starts_with('?') ? Fit::weak : Fit::synonym});
    spelling.needs_unit = text.starts_with('+') || text.starts_with('=');
    if (text.starts_with('=')) spelling.exact = text.substr(1);
    if (column->unit != Unit::none && !spelling.needs_unit) spelling.unit = find_unit(column->unit, text);
  }
  return found;
}

void HeadingMatcher::add_name(const Column& column) {
  const bool has_unit = column.type == ColumnType::number && column.unit != Unit::none;
  names_.emplace(squash(column.name), Spelling{&column, Fit::name, has_unit ? &own_unit(column.unit) : nullptr});
  if (!has_unit) return;
  for (auto cut = column.name.find('_'); cut != std::string_view::npos; cut = column.name.find('_', cut + 1)) {
    if (find_unit(column.unit, column.name.substr(cut)) == nullptr) continue;
    const auto stem = column.name.substr(0, cut);
    // Without its unit, a short name ("C", "Max", "Oil") or another column's name could mean something else.
    const bool vague = stem.size() <= 3 || find_column(columns_, stem) != nullptr;
    names_.emplace(squash(stem), Spelling{&column, Fit::synonym, nullptr, vague});
    break;
  }
}

std::optional<HeadingMatch> HeadingMatcher::look_up(const std::string& key, std::string_view typed,
                                                    std::string_view extra, bool bracketed) const {
  std::optional<HeadingMatch> best;
  for (const Spelling& spelling : spellings_of(key)) {
    const Column& column = *spelling.column;
    if (!spelling.exact.empty() && (!typed.starts_with(spelling.exact) || !bracketed)) continue;
    HeadingMatch match{&column, spelling.fit, spelling.unit};
    const auto* unit = column.type == ColumnType::number && !extra.empty() ? unit_in(column.unit, extra) : nullptr;
    if (unit != nullptr) {
      match.unit = unit;
    } else if (spelling.needs_unit) {
      continue;
    } else if (!extra.empty()) {
      const bool understood = column.type == ColumnType::time && TimeColumn().take_hint(extra);
      if (!understood && !bracketed) continue;
      match.remark = extra;
      if (!understood) match.fit = std::max(match.fit, Fit::remarked);
      // Whatever stands in brackets after a quantity may be a unit that zerk does not know.
      match.wrong_unit = column.unit != Unit::none ? spelling.unit == nullptr || is_any_unit(extra)
                                                   : column.type != ColumnType::time && is_any_unit(extra);
    }
    const auto rank = [](const HeadingMatch& m) { return std::pair(m.wrong_unit, m.fit); };
    if (!best || rank(match) < rank(*best)) {
      best = match;
    } else if (best->unit == nullptr && !match.wrong_unit && best->column == sibling_of(column, columns_)) {
      best->either_measure = true;
    }
  }
  return best;
}

HeadingMatch HeadingMatcher::as_column(std::string_view heading, const Column& column) const {
  const auto [stem, remark] = split_brackets(heading);
  HeadingMatch match{&column, Fit::mapped, nullptr, remark};
  const auto words = split_heading(heading.substr(0, longest_heading));
  if (column.type == ColumnType::time && remark.empty() && words.back() == "utc") match.remark = "UTC";
  if (column.type != ColumnType::number) return match;
  const Column* sibling = sibling_of(column, columns_);
  const auto unit_of = [&](std::string_view text) {
    const auto* running = sibling != nullptr ? unit_in(Unit::hour, text) : nullptr;
    return running != nullptr ? running : unit_in(sibling != nullptr ? Unit::day : column.unit, text);
  };
  match.unit = unit_of(remark);
  match.wrong_unit = match.unit == nullptr && is_any_unit(remark);
  // The last letter of "Motor temp F" is a unit; that of "Fan F" is not.
  const bool names_quantity =
      heading.find("°") != std::string_view::npos || std::ranges::any_of(words, [&](const auto& word) {
        return std::ranges::count(spellings_of(word), &column, &Spelling::column) > 0;
      });
  const std::size_t fewest = words.back().size() > 1 || names_quantity ? 1 : 2;
  for (std::size_t count = std::min(most_unit_words, words.size()); count >= fewest && remark.empty(); --count) {
    if (match.unit == nullptr) match.unit = unit_of(join(std::span(words).last(count), " "));
  }
  if (match.unit != nullptr) match.remark.clear();
  return match;
}

std::optional<HeadingMatch> HeadingMatcher::match(std::string_view heading) const {
  if (heading.empty() || heading.size() > longest_heading) return std::nullopt;
  for (const auto& [name, wanted] : options_.map) {
    const Column* column = find_column(columns_, name);
    if (column != nullptr && same_heading(heading, wanted)) return as_column(heading, *column);
  }
  // A comment sign may stand before the first heading.
  if (heading.starts_with('#')) heading = trim(heading.substr(1));
  if (auto whole = look_up(squash(heading), heading, "", false)) {
    if (squash(heading) == "utc") whole->remark = "UTC";
    return whole;
  }
  const auto [stem, remark] = split_brackets(heading);
  if (!remark.empty()) {
    if (auto found = look_up(squash(stem), stem, remark, true)) return found;
  }
  const auto words = split_heading(heading);
  // Splitting into words would lose the sign of "Time UTC-5".
  if (const auto utc = lower(heading).find("utc"); utc != std::string::npos && utc > 0) {
    return look_up(squash(heading.substr(0, utc)), heading, heading.substr(utc), false);
  }
  for (std::size_t count = 1; count <= most_unit_words && count < words.size(); ++count) {
    const std::span all(words);
    auto found = look_up(join(all.first(words.size() - count), ""), heading, join(all.last(count), " "), false);
    if (found) return found;
  }
  return std::nullopt;
}

}  // namespace zerk::tables
