#include "connectors/notify/rules.hpp"

#include <algorithm>
#include <cmath>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// If notices keep arriving without a pause, the message is sent after this many times `gather`.
constexpr int longest_gathering = 12;
constexpr double first_retry_h = 10.0 / 3600;
constexpr double longest_retry_h = 0.25;

bool concerns(const NotifyRules& rules, const Order& order) {
  const auto is_its_crew = [&](const std::string& crew) { return lower(crew) == lower(order.briefing.crew); };
  return order.is_open() && std::ranges::count(rules.priorities, order.briefing.priority) > 0 &&
         (rules.crews.empty() || std::ranges::any_of(rules.crews, is_its_crew));
}

std::optional<News> news_of(const NotifyRules& rules, const Order& order, Time now) {
  if (!rules.escalate_after) return order.overdue(now) ? News::overdue : News::raised;
  // The order must also be `escalate_after` old, so that a crew has time for work that was overdue when raised.
  const Time then = now - *rules.escalate_after;
  return order.overdue(then) && order.raised <= then ? std::optional(News::escalated) : std::nullopt;
}

/// Ignores a stored time later than `limit`. After the clock is set back, such a time would hold up all messages.
Time unless_after(std::optional<Time> stored, Time limit) { return stored && *stored <= limit ? *stored : earliest; }

}  // namespace

std::optional<Notice> revise_notice(const NotifyRules& rules, const Order& order, const std::optional<Notice>& before,
                                    Time now) {
  if (!concerns(rules, order)) return std::nullopt;
  const bool put_off = order.deferred_until && *order.deferred_until >= now;
  const auto news = news_of(rules, order, now);
  if (!news) return before && before->sent && !put_off ? before : std::nullopt;

  Notice notice{order.id, *news, !put_off && std::ranges::count(rules.immediate, order.briefing.priority) > 0, now};
  if (!before) return notice;
  const bool worse = order.escalated > before->queued && order.escalated <= now;
  const bool hastened = worse || (notice.immediate && !before->immediate);
  if (!before->sent) {
    if (notice.immediate == before->immediate && !worse) notice.queued = std::min(before->queued, now);
    notice.failed = before->failed;
    return notice;
  }
  if (put_off) return Notice{order.id, *news, false, before->queued, true};
  return hastened || notice.news > before->news ? notice : before;
}

Time next_digest(const NotifyRules& rules, const Zone& zone, Time after) {
  using std::chrono::days;
  for (auto day = std::chrono::floor<days>(zone.to_local(after));; day += days(1)) {
    const Time time = zone.to_utc(day + rules.digest_at);
    if (time > after && (rules.digest_days.none() || rules.digest_days[std::chrono::weekday(day).c_encoding()])) {
      return time;
    }
  }
}

Time earliest_retry(const DeliveryRecord& record, Time now) {
  const Duration longest = record.hold == Hold::wait ? longest_retry_after : from_hours(longest_retry_h);
  return unless_after(record.retry_at, now + longest);
}

std::optional<Dispatch> next_dispatch(const NotifyRules& rules, const Zone& zone, std::span<const Notice> waiting,
                                      const DeliveryRecord& record, Time now) {
  if (waiting.empty() || record.hold == Hold::gone) return std::nullopt;
  Time first_for_digest = latest;
  Time first_immediate = latest;
  Time last_immediate = earliest;
  for (const auto& notice : waiting) {
    Time& first = notice.immediate ? first_immediate : first_for_digest;
    first = std::min(first, notice.queued);
    if (notice.immediate) last_immediate = std::max(last_immediate, notice.queued);
  }
  const Time digest = first_for_digest == latest ? latest : next_digest(rules, zone, first_for_digest);
  Time at = digest;
  if (first_immediate != latest) {
    const Time gathered = std::min(last_immediate + rules.gather, first_immediate + longest_gathering * rules.gather);
    at = std::min(at, std::max(gathered, unless_after(record.last_sent, now) + rules.min_gap));
  }
  at = std::max(at, earliest_retry(record, now));
  return Dispatch{at, digest <= std::max(at, now)};
}

Duration retry_delay(std::int64_t failures, double jitter) {
  const double hours = std::min(first_retry_h * std::exp2(static_cast<double>(failures - 1)), longest_retry_h);
  return from_hours(hours * (1 - jitter / 2));
}

}  // namespace zerk
