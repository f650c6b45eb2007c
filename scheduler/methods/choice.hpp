#pragma once

#include "scheduler/methods/rules.hpp"
#include "scheduler/methods/subject.hpp"

namespace zerk::methods {

/// The rule that a point is scheduled by.
struct Choice {
  std::string_view method;
  Rule rule;
};

/// The faults say what the row lacks for this method, or why the method does not hold for it.
tl::expected<Rule, Faults> grease_rule(const Subject& subject, Method method);

/// The grease life of a bearing that cannot be greased.
tl::expected<Rule, Faults> sealed_rule(const Subject& subject);

/// What the row asks for, or else the best that it has the figures for. Notes what it assumed.
tl::expected<Choice, Faults> choose_rule(Subject& subject);

/// A lubricator that empties by its own clock.
inline bool has_timed_lubricator(const Subject& subject) {
  return subject.lubrication == Lubrication::automatic && subject.point.feed_g_per_day;
}

}  // namespace zerk::methods
