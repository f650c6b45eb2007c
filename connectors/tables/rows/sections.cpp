#include "connectors/tables/rows/sections.hpp"

#include <algorithm>

#include "connectors/tables/values/interval_text.hpp"
#include "connectors/tables/values/spelling.hpp"
#include "connectors/tables/values/tokens.hpp"
#include "scheduler/register/plant_words.hpp"
#include "scheduler/register/task_title.hpp"

namespace zerk::tables {
namespace {

/// "Oil analysis", but not "Filter house", "Inspection" or "Check oil level before start-up".
bool names_task(std::string_view title) {
  std::size_t weight = 0;
  for (const Token& token : tokens_of(title)) {
    const auto listed = meaning("task_title", token.word);
    if (!listed && !token.word.empty() && !meaning("period", token.word) && interval_unit(token.word) == nullptr &&
        !meaning("every", token.word))
      return false;
    weight += listed == "alone" ? 2 : listed ? 1 : 0;
  }
  return weight >= 2 && read_title(title).kind.value_or(TaskKind::other) != TaskKind::other;
}

}  // namespace

Section section_titled(std::string title, Section::Kind otherwise, Language language) {
  const IntervalText interval = read_interval(title, {language});
  const bool is_task = names_task(title);
  const bool is_interval =
      mentions(title, Topic::no_interval) || (!interval.terms.empty() && title.size() > 3 &&
                                              (!interval.has_other_words || is_task || mentions(title, Topic::tasks)));
  return {is_interval ? Section::Kind::interval : is_task ? Section::Kind::task : otherwise, std::move(title), is_task};
}

void OpenSections::open(Section section, Surroundings& around) {
  const auto same = std::ranges::find(open_, section.kind, &Section::kind);
  if (same != open_.end()) {
    open_.erase(same, open_.end());
  } else if (has_rows_ && !open_.empty() && open_.back().kind >= Section::Kind::interval) {
    open_.pop_back();
  }
  open_.push_back(std::move(section));
  has_rows_ = false;
  around.interval = around.task = "";
  for (const Section& each : open_) {
    if (each.kind == Section::Kind::interval) around.interval = each.title;
    if (each.names_task) around.task = each.title;
  }
}

}  // namespace zerk::tables
