#include "connectors/notify/bulletin.hpp"

#include <algorithm>
#include <boost/json.hpp>
#include <tuple>

#include "connectors/notify/encoding.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_orders_in_json = 500;

std::vector<const BulletinItem*> most_pressing(const Bulletin& bulletin, std::size_t most) {
  std::vector<const BulletinItem*> items;
  items.reserve(bulletin.items.size());
  for (const auto& item : bulletin.items) items.push_back(&item);
  std::ranges::sort(items, {}, [](const BulletinItem* item) {
    return std::tuple(item->order.briefing.priority, item->order.due, item->order.id);
  });
  items.resize(std::min(most, items.size()));
  return items;
}

std::int64_t count_urgent(const Bulletin& bulletin) {
  return std::ranges::count(bulletin.items, Priority::urgent,
                            [](const auto& item) { return item.order.briefing.priority; });
}

std::int64_t count_news(const Bulletin& bulletin, News news) {
  return std::ranges::count(bulletin.items, news, [](const auto& item) { return item.notice.news; });
}

std::string job_of(const Order& order) {
  const std::string task = printable(task_in_words(order.task, order.briefing.title), 60);
  const auto& briefing = order.briefing;
  const bool named = !briefing.point.empty() && briefing.point != "main";
  return fmt::format("{}{}: {}", printable(briefing.asset, 60), named ? " " + printable(briefing.point, 30) : "", task);
}

std::string title_of(const Bulletin& bulletin) {
  const std::string site = printable(bulletin.from.site, 60);
  if (bulletin.occasion == Occasion::test) return fmt::format("[{}] Test message from zerk", site);
  const bool single = bulletin.items.size() == 1;
  std::vector<std::string> remarks;
  for (const auto& [count, word] :
       {std::pair(count_urgent(bulletin), "urgent"), std::pair(count_news(bulletin, News::overdue), "overdue"),
        std::pair(count_news(bulletin, News::escalated), "escalated")}) {
    if (count > 0) remarks.push_back(single ? word : fmt::format("{} {}", count, word));
  }
  return fmt::format("[{}] {}{}{}", site, bulletin.occasion == Occasion::digest ? "Digest: " : "",
                     single ? job_of(bulletin.items[0].order) : counted(std::ssize(bulletin.items), "work order"),
                     remarks.empty() ? "" : fmt::format(" ({})", join(remarks, ", ")));
}

std::string paragraph_of(const Order& order, const Bulletin& bulletin) {
  const auto& briefing = order.briefing;
  std::string text = job_of(order);
  if (briefing.quantity_g) text += ", " + grease_text(*briefing.quantity_g, bulletin.from.units);
  if (!briefing.lubricant.empty()) text += ", " + printable(briefing.lubricant, 60);
  text += fmt::format("\nOrder {}, {} priority, due {}", order.id, name_of(briefing.priority),
                      bulletin.from.zone.date_time(order.due));
  if (order.overdue(bulletin.at))
    text += fmt::format(" ({} overdue)", describe_hours(in_hours(bulletin.at - order.due)));
  text += ", crew " + printable(briefing.crew, 40);
  if (!order.assignee.empty()) text += ", assigned to " + printable(order.assignee, 40);
  if (!briefing.area.empty()) text += ", area " + printable(briefing.area, 40);
  if (!briefing.reason.empty()) text += "\nWhy: " + printable(briefing.reason, 300);
  return text;
}

boost::json::object item_json(const BulletinItem& item) {
  const Order& order = item.order;
  const auto& briefing = order.briefing;
  return {{"event", name_of(item.notice.news)},
          {"id", order.id},
          {"asset", briefing.asset},
          {"point", briefing.point},
          {"task", name_of(order.task)},
          {"status", name_of(order.status)},
          {"priority", name_of(briefing.priority)},
          {"crew", briefing.crew},
          {"raised", rfc3339(order.raised)},
          {"due", rfc3339(order.due)},
          {"quantity_g", briefing.quantity_g ? boost::json::value(*briefing.quantity_g) : nullptr},
          {"lubricant", briefing.lubricant},
          {"reason", briefing.reason},
          {"instructions", briefing.instructions},
          {"title", briefing.title},
          {"count", briefing.count},
          {"minutes", briefing.minutes},
          {"machine_state", name_of(briefing.machine_state)}};
}

}  // namespace

std::string bulletin_id(const Bulletin& bulletin) {
  std::string content = fmt::format("{} {}", bulletin.from.site, bulletin.receiver);
  if (bulletin.items.empty()) content += rfc3339(bulletin.at);
  for (const auto& [notice, order] : bulletin.items) {
    content += fmt::format(" {} {} {}", order.id, name_of(notice.news), unix_ms(notice.queued));
  }
  return fingerprint(content);
}

Wording word_bulletin(const Bulletin& bulletin, std::size_t most_orders, std::size_t most_bytes) {
  Wording wording{.title = title_of(bulletin), .urgent = count_urgent(bulletin) > 0};
  auto& paragraphs = wording.paragraphs;
  std::size_t bytes = 0;
  for (const auto* item : most_pressing(bulletin, most_orders)) {
    std::string paragraph = paragraph_of(item->order, bulletin);
    bytes += paragraph.size();
    if (bytes > most_bytes) break;
    paragraphs.push_back(std::move(paragraph));
  }
  if (const auto left_out = std::ssize(bulletin.items) - std::ssize(paragraphs); left_out > 0) {
    paragraphs.push_back(fmt::format("And {}: see the app.", counted(left_out, "more order")));
  }
  if (bulletin.held_back > 0) {
    paragraphs.push_back(fmt::format("{} will follow in the digest.",
                                     counted(static_cast<std::int64_t>(bulletin.held_back), "other order")));
  }
  if (bulletin.occasion == Occasion::test) {
    paragraphs.push_back(fmt::format("Notifications reach the receiver {}. Sent {} ({}).", quote(bulletin.receiver),
                                     bulletin.from.zone.date_time(bulletin.at), bulletin.from.zone.name()));
  }
  return wording;
}

std::string bulletin_json(const Bulletin& bulletin) {
  boost::json::array orders;
  for (const auto* item : most_pressing(bulletin, most_orders_in_json)) orders.push_back(item_json(*item));
  return boost::json::serialize(boost::json::object{{"id", bulletin_id(bulletin)},
                                                    {"type", name_of(bulletin.occasion)},
                                                    {"site", bulletin.from.site},
                                                    {"receiver", bulletin.receiver},
                                                    {"at", rfc3339(bulletin.at)},
                                                    {"title", title_of(bulletin)},
                                                    {"url", bulletin.from.app_url},
                                                    {"total", bulletin.items.size()},
                                                    {"orders", std::move(orders)}});
}

}  // namespace zerk
