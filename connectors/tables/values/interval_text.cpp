#include "connectors/tables/values/interval_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "connectors/tables/values/spelling.hpp"
#include "connectors/tables/values/tokens.hpp"
#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

constexpr std::size_t longest_interval_text = 200;

class IntervalReader {
 public:
  explicit IntervalReader(const IntervalHints& hints) : hints_(hints) {}

  IntervalText read(Tokens tokens) {
    is_one_word_ = std::ranges::count_if(tokens, [](const Token& each) { return !each.word.empty(); }) == 1;
    // "M3" is three months.
    if (tokens.size() == 2 && tokens[0].word.size() == 1 && tokens[1].number) {
      const std::array swapped{tokens[1], tokens[0]};
      return read(swapped);
    }
    all_ = tokens;
    while (!tokens.empty()) {
      if (take_weekdays(tokens) || take_occasion(tokens)) continue;
      auto term = take_term(tokens, true);
      // "Semi" and "Half-year" are periods by themselves too.
      if (!term && !tokens.front().number) term = take_term(tokens, false);
      if (!term) {
        take_other(tokens);
        continue;
      }
      add_smaller_unit(tokens, *term);
      read_.terms.push_back(*term);
    }
    if (!weekdays_.empty()) settle_weekdays();
    end_clause();
    // A number that is left over may be the interval that was meant: "2 of every 3 weeks".
    if (has_stray_number_) read_.terms.clear();
    return std::move(read_);
  }

 private:
  /// "1 year 6 months" is one interval.
  void add_smaller_unit(Tokens& tokens, IntervalTerm& term) {
    Tokens rest = tokens;
    const auto more = !rest.empty() && rest.front().number ? take_term(rest, true) : std::nullopt;
    if (!more || more->in_hours || term.in_hours || more->value >= term.value) return;
    term.value += more->value;
    tokens = rest;
  }

  static bool is_listed(const Token& token, std::string_view group) { return meaning(group, token.word).has_value(); }
  /// "Week" or "shift", but not "weekly".
  static bool is_period_noun(const Token& token) {
    return is_listed(token, "period_noun") ||
           (token.word.size() > 2 && !token.word.ends_with("ly") && interval_unit(token.word) != nullptr);
  }

  /// Words that say when the job is done, and not how often: the end of "Weekly, night shift", "Monthly (2nd week)" or
  /// "Yearly (2 week shutdown)".
  bool take_occasion(Tokens& tokens) {
    const Token* before = tokens.size() < all_.size() ? &all_[all_.size() - tokens.size() - 1] : nullptr;
    if (before != nullptr && (is_listed(*before, "every") || before->is_mark("/"))) return false;
    const auto is_noun_at = [&](std::size_t at) { return at < tokens.size() && is_period_noun(tokens[at]); };
    const bool is_number = tokens.front().number && tokens.size() > 2;
    const bool has_adverb =
        std::ranges::any_of(all_, [](const Token& each) { return is_listed(each, "period") && !is_period_noun(each); });
    std::size_t length = 0;
    if (is_listed(tokens.front(), "ordinal") && is_noun_at(1)) {
      length = 2;
    } else if (is_number && ((is_listed(tokens[1], "ordinal_ending") && is_noun_at(2)) ||
                             (has_adverb && is_noun_at(1) && is_listed(tokens[2], "occasion")))) {
      length = 3;
    } else if (has_adverb && is_noun_at(0) && (before == nullptr || !before->number)) {
      length = 1;
    }
    tokens = tokens.subspan(length);
    read_.has_other_words = read_.has_other_words || length > 0;
    return length > 0;
  }

  /// "Mo" is a month, unless the sheet is German or other days stand beside it.
  std::optional<std::string_view> take_weekday(Tokens& tokens) const {
    if (const auto day = take_listed(tokens, "weekday")) return day;
    const auto short_days =
        std::ranges::count_if(all_, [](const Token& each) { return is_listed(each, "short_weekday"); });
    const bool are_days = short_days > (hints_.language == Language::german ? 0 : 1) &&
                          std::ranges::none_of(all_, [](const Token& each) { return each.number.has_value(); });
    return are_days ? take_listed(tokens, "short_weekday") : std::nullopt;
  }

  /// "Mon" or "Mon-Fri".
  bool take_weekdays(Tokens& tokens) {
    const auto first = take_weekday(tokens);
    if (!first) return false;
    Tokens rest = tokens;
    const auto last = take_mark(rest, "-–") || take_listed(rest, "range") ? take_weekday(rest) : std::nullopt;
    // "Mon-Wed-Fri" is a list.
    const bool is_range = last && weekdays_.empty() && (rest.empty() || !rest.front().is_mark("-–"));
    weekdays_.insert(first->front());
    for (char day = first->front(); is_range && day <= last->front(); ++day) weekdays_.insert(day);
    return true;
  }

  /// Beside an interval, as in "first Monday monthly", a day only says when.
  void settle_weekdays() {
    if (read_.terms.empty() && !read_.has_other_words && !clause_.first) {
      constexpr std::size_t working_days = 5;
      read_.terms.push_back({weekdays_.size() >= working_days ? 1 : 7.0 / static_cast<double>(weekdays_.size())});
      read_.assumptions.emplace_back("days of the week were read as so many times a week");
    }
    clause_.first = false;
    read_.has_other_words = true;
  }

  void take_other(Tokens& tokens) {
    if (take_listed(tokens, "count") || take_listed(tokens, "ordinal") || take_listed(tokens, "times_count")) {
      has_stray_number_ = true;
      return;
    }
    const auto word = take_listed(tokens, "interval_word");
    if (word == "first") {
      clause_.first = true;
    } else if (word == "change") {
      clause_.job = Job::any;
    } else if (const auto job = from_name<Job>(word.value_or(""))) {
      clause_.job = *job;
    } else if (word == "then" || (!word && take_mark(tokens, ",;()[]+/&"))) {
      end_clause();
    } else if (!word) {
      has_stray_number_ = has_stray_number_ || tokens.front().number;
      read_.has_other_words = read_.has_other_words || !tokens.front().word.empty() || tokens.front().is_mark("?*<>");
      tokens = tokens.subspan(1);
    }
  }

  /// Words such as "first" and "check" may stand before or after their interval.
  void end_clause() {
    if (clause_start_ == read_.terms.size() && (clause_.first || clause_.job != Job::any) && clause_start_ > 0 &&
        read_.terms.back().job == Job::any && !read_.terms.back().first) {
      --clause_start_;
    }
    for (IntervalTerm& term : std::span(read_.terms).subspan(clause_start_))
      std::tie(term.first, term.job) = std::pair(clause_.first, clause_.job);
    clause_start_ = read_.terms.size();
    clause_ = {};
  }

  std::optional<NumberText> take_count(Tokens& tokens, bool& says_times) const {
    if (!tokens.empty() && tokens.front().number) return std::exchange(tokens, tokens.subspan(1)).front().number;
    auto count = take_listed(tokens, "times_count");
    says_times = says_times || count;
    if (!count) count = take_listed(tokens, "count");
    if (!count) count = take_listed(tokens, "ordinal");
    return count ? scan_number(*count) : std::nullopt;
  }

  /// "month", "monthly" or "M".
  std::optional<IntervalTerm> take_period(Tokens& tokens, bool counted) {
    const Tokens before = tokens;
    const auto listed = take_words(tokens, [&](std::string_view key) -> std::optional<std::string> {
      if (key.size() > 1 && interval_unit(key) != nullptr) return fmt::format("1 {}", key);
      const auto period = meaning("period", key);
      return period ? std::optional(std::string(*period)) : std::nullopt;
    });
    auto text = listed ? std::optional<std::string_view>(*listed) : take_listed(tokens, "doubtful_period");
    const bool is_plain = listed || (counted && !before.empty() && before.front().word == "h");
    if (!text && counted && !tokens.empty() && tokens.front().word == "h") {
      tokens = tokens.subspan(1);
      text = "1 h";
    }
    if (!text && (counted || is_one_word_)) text = take_listed(tokens, lower(name_of(hints_.language)) + "_letter");
    if (!text && (counted || is_one_word_)) text = take_listed(tokens, "letter");
    const auto period = text ? scan_number(*text) : std::nullopt;
    const WrittenUnit* unit = period ? interval_unit(period->unit) : nullptr;
    if (unit == nullptr) return std::nullopt;
    if (!is_plain) assumed_ = fmt::format("{} was read as {}", quote(typed_between(before, tokens)), *text);
    return IntervalTerm{*period->with_point * unit->factor, unit->measure == Unit::hour};
  }

  static std::string_view typed_between(Tokens from, Tokens to) {
    const Token& last = from[from.size() - to.size() - 1];
    return {from.front().typed.begin(), last.typed.end()};
  }

  double value_of(const NumberText& number, bool in_hours) const {
    // Nobody writes 2.000 h for two hours.
    if (number.ambiguous())
      return in_hours ? std::max(*number.with_point, *number.with_comma) : *number.with(hints_.mark);
    return number.with_point ? *number.with_point : *number.with_comma;
  }

  /// "3 months", "3-6 months", "2/year", "twice a week", "once every 2 weeks" or "monthly".
  std::optional<IntervalTerm> take_term(Tokens& tokens, bool may_be_counted) {
    Tokens rest = tokens;
    assumed_.clear();
    bool times = false;
    const auto count = may_be_counted ? take_count(rest, times) : std::nullopt;
    std::optional<NumberText> per;
    bool is_range = false;
    if (count) {
      // The full stop of "jede 2. Woche".
      take_mark(rest, ".");
      Tokens upper_end = rest;
      const auto upper =
          take_mark(upper_end, "-–") || take_listed(upper_end, "range") ? take_count(upper_end, times) : std::nullopt;
      if (upper) rest = upper_end;
      // "De 15 em 15 dias" is no range.
      is_range = upper && upper->with_point != count->with_point;
      times = take_listed(rest, "times") || take_mark(rest, "×") || times;
      Tokens after_per = rest;
      if ((take_mark(after_per, "/") || take_listed(after_per, "per")) && !after_per.empty()) {
        per = take_count(after_per, times);
        // The slash of "2000 / 6 months" parts two intervals.
        if (!per || times || count->with_point == 1) std::tie(rest, times) = std::pair(after_per, true);
        // "Half a year" is no half time a year.
        if (!tokens.front().number && count->with_point < 1) times = false;
      }
      if (!times) per.reset();
      take_mark(rest, "-");
      if (take_listed(rest, "of_running")) take_mark(rest, ".");
    }
    auto term = take_period(rest, count.has_value());
    if (term) take_listed(rest, "of_running");
    // "Hours" alone is a unit whose number is somewhere else.
    if (term && !count && term->in_hours && term->value == 1 && interval_unit(tokens.front().word) != nullptr)
      return std::nullopt;
    // A bare number has the heading's unit, unless a word follows that may be another.
    const bool is_bare = rest.empty() || rest.front().word.empty() || meaning("interval_word", rest.front().word);
    if (!term && count && !times && hints_.unit != nullptr && is_bare)
      term = {hints_.unit->factor, hints_.unit->measure == Unit::hour};
    if (!term) return std::nullopt;
    if (count && value_of(*count, false) <= 0) return std::nullopt;
    if (count)
      term->value = times ? term->value / value_of(*count, false) : term->value * value_of(*count, term->in_hours);
    if (per) term->value *= value_of(*per, term->in_hours);
    if (!std::isnormal(term->value)) return std::nullopt;
    if (!assumed_.empty()) read_.assumptions.push_back(assumed_);
    if (is_range) read_.assumptions.emplace_back("of a range, the first figure was taken");
    tokens = rest;
    return term;
  }

  const IntervalHints& hints_;
  Tokens all_;
  IntervalText read_;
  IntervalTerm clause_;
  std::size_t clause_start_ = 0;
  std::string assumed_;
  std::set<char> weekdays_;  ///< From '1' for Monday.
  /// A lone letter in a sentence is no code.
  bool is_one_word_ = false;
  bool has_stray_number_ = false;
};

}  // namespace

const WrittenUnit* interval_unit(std::string_view text) {
  const WrittenUnit* running = find_unit(Unit::hour, text);
  // Minutes and seconds are how long work takes, and never how often it is done.
  if (running != nullptr) return running->converts() ? nullptr : running;
  return find_unit(Unit::day, text);
}

bool is_time_unit(std::string_view text) {
  const std::vector<Token> all = tokens_of(text.substr(0, longest_interval_text));
  Tokens rest = all;
  take_listed(rest, "of_running");
  const bool has_unit = take_words(rest, [](std::string_view key) {
    return key.size() > 1 && !key.ends_with("ly") && interval_unit(key) != nullptr;
  });
  take_listed(rest, "of_running");
  take_mark(rest, ".");
  return has_unit && rest.empty();
}

IntervalText read_interval(std::string_view text, const IntervalHints& hints) {
  if (text.size() > longest_interval_text || text.starts_with('-')) return {};
  return IntervalReader(hints).read(tokens_of(text));
}

}  // namespace zerk::tables
