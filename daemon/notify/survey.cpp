#include "daemon/notify/survey.hpp"

#include <map>

#include "storage/notices/notices.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

Survey survey_receiver(const Database& db, const Settings& settings, const Receiver& receiver,
                       std::span<const Order> orders, Time now) {
  std::map<OrderId, Notice> stored;
  for (const Notice& notice : notices_for(db, receiver.name)) stored.emplace(notice.order, notice);

  Survey survey{&receiver};
  std::vector<Notice> waiting;
  std::vector<const Order*> waiting_orders;
  for (const Order& order : orders) {
    const auto found = stored.find(order.id);
    const auto before = found == stored.end() ? std::nullopt : std::optional(found->second);
    const auto notice = revise_notice(receiver.rules, order, before, now);
    if (!notice) continue;
    stored.erase(order.id);
    if (notice != before) survey.revised.push_back(*notice);
    if (notice->sent) continue;
    waiting.push_back(*notice);
    waiting_orders.push_back(&order);
  }
  for (const auto& [order, notice] : stored) survey.dropped.push_back(order);

  const auto dispatch =
      next_dispatch(receiver.rules, settings.rules.zone, waiting, delivery_record(db, receiver.name), now);
  if (!dispatch) return survey;
  survey.next = dispatch->at;
  if (dispatch->at > now) return survey;
  Bulletin bulletin{letterhead_of(settings), receiver.name, dispatch->digest ? Occasion::digest : Occasion::immediate,
                    now};
  for (std::size_t i = 0; i < waiting.size(); ++i) {
    if (dispatch->digest || waiting[i].immediate) bulletin.items.push_back({waiting[i], *waiting_orders[i]});
  }
  bulletin.held_back = waiting.size() - bulletin.items.size();
  survey.bulletin = std::move(bulletin);
  return survey;
}

}  // namespace

Letterhead letterhead_of(const Settings& settings) {
  return {settings.site, settings.rules.zone, settings.http.public_url};
}

std::vector<Survey> survey_receivers(const Database& db, const Settings& settings, Time now) {
  if (settings.receivers.empty()) return {};
  auto orders = open_orders(db);
  // Due dates drift, and a retry must list its orders as before to keep its id.
  std::ranges::sort(orders, {}, &Order::id);
  std::vector<Survey> surveys;
  surveys.reserve(settings.receivers.size());
  for (const auto& receiver : settings.receivers)
    surveys.push_back(survey_receiver(db, settings, receiver, orders, now));
  return surveys;
}

DeliveryState delivery_state(const Database& db, const Receiver& receiver, const Zone& zone, Time now) {
  auto waiting = notices_for(db, receiver.name);
  std::erase_if(waiting, [](const Notice& notice) { return notice.sent; });
  DeliveryState state{std::ssize(waiting), std::ranges::count(waiting, true, &Notice::failed),
                      delivery_record(db, receiver.name)};
  if (const auto next = next_dispatch(receiver.rules, zone, waiting, state.record, now)) {
    state.next_attempt = std::max(next->at, now);
  }
  return state;
}

}  // namespace zerk
