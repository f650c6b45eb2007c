// A crew's work as an iCalendar feed (RFC 5545): an all-day event for each job.
#include "daemon/api/call.hpp"
#include "scheduler/core/text.hpp"
#include "storage/lists/jobs.hpp"
#include "storage/lists/reports.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

constexpr int calendar_days = 90;
/// Calendar programs refuse or cut a feed that is much longer.
constexpr std::size_t most_calendar_events = 2000;

class CalendarText {
 public:
  /// Folds it to 75 bytes a line, never within a character.
  void line(std::string_view name, std::string_view value) {
    const std::string whole = fmt::format("{}:{}", name, value);
    std::string_view rest = whole;
    for (std::size_t room = 75; rest.size() > room; room = 74) {
      std::size_t cut = room;
      while (cut > 1 && (rest[cut] & 0xc0) == 0x80) --cut;
      bytes.append(rest.substr(0, cut)).append("\r\n ");
      rest.remove_prefix(cut);
    }
    bytes.append(rest).append("\r\n");
  }

  void text(std::string_view name, std::string_view value) {
    std::string escaped;
    for (const char c : value) {
      if (c == '\\' || c == ';' || c == ',' || c == '\n') escaped += '\\';
      if (c == '\r') continue;
      escaped += c == '\n' ? 'n' : static_cast<unsigned char>(c) < 0x20 || c == 0x7f ? ' ' : c;
    }
    if (!escaped.empty()) line(name, escaped);
  }

  std::string bytes;
};

/// 2026-03-01 as 20260301.
std::string compact(std::string time) {
  std::erase_if(time, [](char c) { return c == '-' || c == ':'; });
  return time;
}

std::string event_title(const PlannedJob& job) {
  const std::string task = task_in_words(job.task, job.title);
  return fmt::format("{}{}: {}", job.asset, job.point == default_point ? "" : " " + job.point, task);
}

std::string event_details(const Database& db, const PlannedJob& job) {
  if (const auto order = job.order ? load_order(db, job.order->id) : std::nullopt) {
    return fmt::format("Order {}. {}\n{}", order->id, order->briefing.instructions, order->briefing.reason);
  }
  return std::string(trim("A forecast, with no order yet. " + job.description));
}

void add_calendar_event(CalendarText& feed, const ApiCall& call, const Database& db, const PlannedJob& job) {
  const Settings& settings = *call.settings;
  feed.line("BEGIN", "VEVENT");
  // It names the job and not its date or its order, so a calendar moves the event rather than adding another.
  const std::string task = job.task_id == 0 ? std::string(name_of(job.task)) : std::to_string(job.task_id);
  feed.line("UID", fmt::format("{}-{}@{}.zerk", job.subject, task, percent_encoded(settings.site)));
  feed.line("DTSTAMP", compact(rfc3339(std::chrono::floor<std::chrono::seconds>(call.now))));
  feed.line("DTSTART;VALUE=DATE", compact(settings.rules.zone.date(job.planned())));
  feed.text("SUMMARY", event_title(job));
  feed.text("LOCATION", job.area);
  feed.text("DESCRIPTION", event_details(db, job));
  feed.line("STATUS", job.order ? "CONFIRMED" : "TENTATIVE");
  feed.line("TRANSP", "TRANSPARENT");
  if (!settings.http.public_url.empty())
    feed.line("URL", fmt::format("{}/#/points/{}", settings.http.public_url, job.subject));
  feed.line("END", "VEVENT");
}

/// A calendar needs at least one component (RFC 5545, 3.6). A time zone is one that calendar programs do not show.
void add_calendar_utc(CalendarText& feed) {
  feed.line("BEGIN", "VTIMEZONE");
  feed.line("TZID", "UTC");
  feed.line("BEGIN", "STANDARD");
  feed.line("DTSTART", "19700101T000000");
  feed.line("TZOFFSETFROM", "+0000");
  feed.line("TZOFFSETTO", "+0000");
  feed.line("END", "STANDARD");
  feed.line("END", "VTIMEZONE");
}

Answer calendar_of(const ApiCall& call, const Database& db) {
  const std::string crew = call.text("crew");
  if (!is_crew(db, crew))
    return refuse(Error::Kind::not_found, "no row of the register names the crew {}", quote(crew));
  std::multimap<Time, PlannedJob> soonest;
  std::size_t count = 0;
  visit_jobs(db, {.due_by = call.now + calendar_days * one_day, .crew = crew}, [&](const PlannedJob& job) {
    soonest.emplace(job.planned(), job);
    if (++count > most_calendar_events) soonest.erase(std::prev(soonest.end()));
  });

  CalendarText feed;
  feed.line("BEGIN", "VCALENDAR");
  feed.line("VERSION", "2.0");
  feed.line("PRODID", "-//zerk//Schedule//EN");
  feed.text("X-WR-CALNAME", fmt::format("{}: {}", call.settings->site, crew));
  feed.text("X-WR-CALDESC", fmt::format("{} of the {} that are due within {} days, soonest first.", soonest.size(),
                                        counted(static_cast<std::int64_t>(count), "job"), calendar_days));
  feed.line("REFRESH-INTERVAL;VALUE=DURATION", "PT1H");
  if (soonest.empty()) add_calendar_utc(feed);
  for (const auto& entry : soonest) add_calendar_event(feed, call, db, entry.second);
  feed.line("END", "VCALENDAR");
  return HttpResponse{200, "text/calendar; charset=utf-8", std::move(feed.bytes)};
}

}  // namespace

void add_calendar_route(ApiRoutes& routes) {
  routes.add("get_calendar", [](const ApiCall& call) {
    return call.host.query([&](const Database& db) { return calendar_of(call, db); });
  });
}

}  // namespace zerk
