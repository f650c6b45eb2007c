#include "connectors/tables/values/amount_text.hpp"

#include <cmath>

#include "connectors/tables/values/spelling.hpp"
#include "connectors/tables/values/tokens.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t longest_amount_text = 200;

bool is_strokes(std::string_view unit) { return meaning("amount_word", unit) == "strokes"; }

std::optional<double> take_value(Tokens& tokens, DecimalMark mark) {
  if (tokens.empty() || !tokens.front().number) return std::nullopt;
  const NumberText& number = *std::exchange(tokens, tokens.subspan(1)).front().number;
  return number.ambiguous() ? number.with(mark) : number.with_point ? number.with_point : number.with_comma;
}

std::string take_unit(Tokens& tokens) {
  const auto known = [](std::string_view key) {
    return is_amount_unit(key) ? std::optional(std::string(key)) : std::nullopt;
  };
  return take_words(tokens, known).value_or("");
}

bool take_times(Tokens& tokens) {
  if (tokens.empty() || tokens.front().word != "x") return take_mark(tokens, "×*");
  tokens = tokens.subspan(1);
  return true;
}

/// "2 x" or "4 points x" before the amount.
std::optional<double> take_count_before(Tokens& tokens, DecimalMark mark) {
  Tokens rest = tokens;
  const auto count = take_value(rest, mark);
  if (Tokens after = rest; take_listed(after, "amount_word") == "each") rest = after;
  if (!count || *count != std::floor(*count) || !take_times(rest) || rest.empty() || !rest.front().number)
    return std::nullopt;
  tokens = rest;
  return count;
}

/// False where what follows a number shows that it is no amount for one visit.
bool take_amount(Tokens& tokens, DecimalMark mark, bool in_brackets, AmountText& read) {
  if (const auto count = take_count_before(tokens, mark)) read.count = count;
  AmountTerm term{take_value(tokens, mark).value()};
  if (Tokens rest = tokens; (take_mark(rest, "-–") || take_listed(rest, "range")) && take_value(rest, mark)) {
    tokens = rest;
    read.has_other_words = true;
  }
  term.unit = take_unit(tokens);
  Tokens rest = tokens;
  // "3 shots of 1.5 g" are 4.5 g.
  if (is_strokes(term.unit) && !read.amount && (take_listed(rest, "stroke_of") || take_mark(rest, "×*@"))) {
    const auto each = take_value(rest, mark);
    if (const auto unit = each ? take_unit(rest) : ""; !unit.empty() && !is_strokes(unit)) {
      read.amount = {term.value * *each, unit};
      tokens = rest;
    }
  }
  rest = tokens;
  // "5 g/day" is a rate, and "1 cartridge" and "30 %" are in no unit that zerk knows.
  const bool per = take_mark(rest, "/") || take_listed(rest, "per");
  const bool has_word = !rest.empty() && (!rest.front().word.empty() || rest.front().is_mark("%"));
  const auto word = take_listed(rest, "amount_word");
  if (!word && has_word && (per || term.unit.empty()) && !Tokens(tokens).front().word.starts_with('x')) return false;
  if (rest = tokens; take_times(rest) && !read.count) {
    read.count = take_value(rest, mark);
    tokens = rest;
  }

  if (is_strokes(term.unit)) return !std::exchange(read.strokes, term.value);
  if (!read.amount)
    read.amount = std::move(term);
  else if (!in_brackets)
    return false;
  return true;
}

}  // namespace

bool is_amount_unit(std::string_view text) {
  return find_unit(Unit::gram, text) != nullptr || find_unit(Unit::litre, text) != nullptr || is_strokes(squash(text));
}

std::optional<AmountText> only_amount_within(std::string_view text) {
  const std::vector<Token> all = tokens_of(text.substr(0, 5 * longest_amount_text));
  std::optional<AmountText> found;
  for (std::size_t i = 0; i + 1 < all.size(); ++i) {
    // The 2 of "EP2 g" belongs to a name, and 1,500 could be read in two ways.
    const bool is_joined = i > 0 && !all[i - 1].word.empty() && all[i - 1].typed.end() == all[i].typed.begin();
    if (!all[i].number || is_joined || all[i].number->ambiguous() || !is_amount_unit(all[i + 1].word)) continue;
    AmountText read;
    Tokens rest = Tokens(all).subspan(i);
    if (found || !take_amount(rest, DecimalMark::point, false, read)) return std::nullopt;
    found = read;
  }
  return found;
}

AmountText read_amount(std::string_view text, DecimalMark mark) {
  if (text.size() > longest_amount_text || text.starts_with('-')) return {};
  const std::vector<Token> all = tokens_of(text);
  AmountText read;
  bool in_brackets = false;
  for (Tokens tokens = all; !tokens.empty();) {
    if (tokens.front().number) {
      if (!take_amount(tokens, mark, in_brackets, read)) return {};
    } else if (!take_listed(tokens, "amount_word") && !take_listed(tokens, "per")) {
      in_brackets = in_brackets || tokens.front().is_mark("([");
      read.has_other_words = read.has_other_words || !tokens.front().word.empty() || tokens.front().is_mark("?<>");
      tokens = tokens.subspan(1);
    }
  }
  // The 3 of "see sheet 3" is no amount, and "2 ea" counts pieces.
  const bool counts_pieces = all.size() == 2 && all[1].word == "ea";
  if (read.amount && read.amount->unit.empty() &&
      (read.strokes || counts_pieces || (read.has_other_words && !all.front().number)))
    read.amount.reset();
  return read;
}

}  // namespace zerk::tables
