#include "connectors/tables/meaning/heading_rules.hpp"

#include <algorithm>

#include "connectors/tables/values/interval_text.hpp"
#include "scheduler/core/csv_table.hpp"

namespace zerk::embedded {
std::string_view heading_rules();
}

namespace zerk::tables {
namespace {

const std::vector<HeadingRule>& all_rules() {
  static const auto rules = [] {
    const auto listed = [](std::string_view cell) {
      const auto ideas = listed_words(cell);
      return std::vector<std::string>(ideas.begin(), ideas.end());
    };
    std::vector<HeadingRule> read;
    for (const auto& row : built_in_rows(embedded::heading_rules()))
      read.push_back({read.size(), row[0], listed(row[1]), listed(row[2]), row[3], row[4]});
    return read;
  }();
  return rules;
}

/// Whether a rule's word covers one of a heading's ideas.
bool covers(std::string_view word, std::string_view idea) {
  if (word == "end") return idea == "drive_end" || idea == "other_end";
  if (word == "job") return idea == "change" || (idea != "any" && from_name<Job>(idea));
  if (word == "time") return idea == "hours" || idea == "calendar";
  return word == idea;
}

}  // namespace

const Column* HeadingRule::column_in(Columns columns) const {
  return find_column(columns, target == "amount" ? "quantity_g" : target == "interval" ? "interval_h" : target);
}

std::vector<FittingRule> rules_fitting(const HeadingWords& heading) {
  std::set<std::string_view> ideas = heading.ideas;
  if (const WrittenUnit* time = interval_unit(heading.unit)) {
    ideas.insert(time->measure == Unit::hour ? "hours" : "calendar");
  } else if (!heading.unit.empty() && !heading.has("duration")) {
    ideas.insert("size");
  }
  const auto is_there = [&](const std::string& word) {
    return std::ranges::any_of(ideas, [&](std::string_view idea) { return covers(word, idea); });
  };
  std::vector<FittingRule> fitting;
  for (const HeadingRule& rule : all_rules()) {
    const auto is_allowed = [&](std::string_view idea) {
      const auto covers_it = [&](const std::string& word) { return covers(word, idea); };
      return std::ranges::any_of(rule.needs, covers_it) || std::ranges::any_of(rule.may, covers_it);
    };
    if (!std::ranges::all_of(rule.needs, is_there) || (heading.says_per && rule.target == "count")) continue;
    // An idea such as "last" or "price" makes it another column. One such as "item" only says more about this one.
    const auto is_harmless = [&](std::string_view idea) {
      return rule.proof != "text" &&
             std::ranges::count(words("item", "name", "type", "task", "asset", "motor", "part", "current"), idea) > 0;
    };
    if (!std::ranges::all_of(ideas, [&](std::string_view idea) { return is_allowed(idea) || is_harmless(idea); }))
      continue;
    const std::size_t strays = heading.unknown_words + ideas.size() - std::ranges::count_if(ideas, is_allowed);
    if (strays == 0 || !rule.proof.empty()) fitting.push_back({&rule, strays});
  }
  return fitting;
}

const Column* suggested_column(std::string_view heading, Columns columns) {
  const HeadingWords read = words_of_heading(heading);
  if (!read.is_known()) return nullptr;
  const auto rules = rules_fitting(read);
  // A rule that needs no look at the cells is the likelier.
  for (const bool by_words_alone : {true, false}) {
    for (const auto [rule, strays] : rules) {
      const Column* column = rule->values.empty() == by_words_alone ? rule->column_in(columns) : nullptr;
      if (column != nullptr && strays == 0 && rule->needs.front() != "motor") return column;
    }
  }
  return nullptr;
}

Job job_in(const HeadingWords& heading) {
  const bool grease = heading.has("grease"), oil = heading.has("oil");
  if (grease) return oil ? Job::any : Job::grease;
  for (const Job job : {Job::filter, Job::sample, Job::top_up, Job::check}) {
    if (heading.has(name_of(job))) return job;
  }
  return oil || heading.has("change") ? Job::oil : Job::any;
}

End end_in(const HeadingWords& heading) {
  const bool drive = heading.has("drive_end"), other = heading.has("other_end");
  return drive == other ? End::none : drive ? End::drive : End::other;
}

}  // namespace zerk::tables
