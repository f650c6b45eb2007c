#include "daemon/notify/survey.hpp"

#include <map>
#include <set>

#include "connectors/notify/encoding.hpp"
#include "storage/notices/notices.hpp"
#include "storage/records/orders.hpp"

namespace zerk {
namespace {

/// The open orders that a receiver has a notice of.
using NoticedOrders = std::map<OrderId, const Order*>;

/// A hold ends when the receiver is given another URL.
DeliveryRecord current_record(const Database& db, const Receiver& receiver) {
  DeliveryRecord record = delivery_record(db, receiver.name);
  if (record.hold != Hold::none && record.held_url != fingerprint(receiver.url)) {
    record.hold = Hold::none;
    record.retry_at.reset();
  }
  return record;
}

void keep_earlier(std::optional<Time>& kept, Time time) { kept = std::min(kept.value_or(latest), time); }

/// Adds what one mail address is still owed. A mail to all of the receiver's addresses goes first.
void survey_address(Survey& survey, const Database& db, const Settings& settings, const std::string& address,
                    const NoticedOrders& orders, Time now) {
  OutboxChanges& changes = survey.changes.emplace_back(OutboxChanges{address_outbox(survey.receiver->name, address)});
  Bulletin bulletin{letterhead_of(settings), survey.receiver->name, Occasion::immediate, now};
  bulletin.only_to = address;
  for (const Notice& notice : notices_for(db, changes.outbox)) {
    if (!orders.contains(notice.order)) {
      changes.dropped.push_back(notice.order);
    } else if (!notice.sent) {
      bulletin.items.push_back({notice, *orders.at(notice.order)});
      if (!notice.immediate) bulletin.occasion = Occasion::digest;
    }
  }
  if (bulletin.items.empty()) return;
  const Time at = earliest_retry(delivery_record(db, changes.outbox), now);
  // The address that has waited longest goes next, so that slow refusals of one cannot keep another from its turn.
  const bool goes_next = !survey.bulletin || (!survey.bulletin->only_to.empty() && at < survey.next);
  if (at <= now && goes_next) survey.bulletin = std::move(bulletin);
  keep_earlier(survey.next, at);
}

Survey survey_receiver(const Database& db, const Settings& settings, const Receiver& receiver,
                       std::span<const Order> orders, Time now) {
  std::map<OrderId, Notice> stored;
  for (const Notice& notice : notices_for(db, receiver.name)) stored.emplace(notice.order, notice);
  const DeliveryRecord record = current_record(db, receiver);

  OutboxChanges changes{receiver.name};
  std::vector<Notice> waiting;
  NoticedOrders noticed;
  for (const Order& order : orders) {
    const auto found = stored.find(order.id);
    const auto before = found == stored.end() ? std::nullopt : std::optional(found->second);
    auto notice = revise_notice(receiver.rules, order, before, now);
    if (!notice) continue;
    // No attempt will be made, and the overview must still show that news is not getting through.
    if (record.hold == Hold::gone && !notice->sent) notice->failed = true;
    stored.erase(order.id);
    noticed.emplace(order.id, &order);
    if (notice != before) changes.revised.push_back(*notice);
    if (!notice->sent) waiting.push_back(*notice);
  }
  for (const auto& [order, notice] : stored) changes.dropped.push_back(order);

  Survey survey{&receiver, {std::move(changes)}};
  const auto dispatch = next_dispatch(receiver.rules, settings.rules.zone, waiting, record, now);
  if (dispatch) survey.next = dispatch->at;
  if (dispatch && dispatch->at <= now) {
    Bulletin bulletin{letterhead_of(settings), receiver.name, dispatch->digest ? Occasion::digest : Occasion::immediate,
                      now};
    for (const Notice& notice : waiting) {
      if (dispatch->digest || notice.immediate) bulletin.items.push_back({notice, *noticed.at(notice.order)});
    }
    bulletin.held_back = waiting.size() - bulletin.items.size();
    survey.bulletin = std::move(bulletin);
  }
  for (const auto& address : receiver.to) survey_address(survey, db, settings, address, noticed, now);
  return survey;
}

}  // namespace

Letterhead letterhead_of(const Settings& settings) {
  return {settings.site, settings.rules.zone, settings.http.public_url, settings.rules.knowledge.units};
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
  std::set<OrderId> pending;
  std::set<OrderId> failed;
  const auto count_waiting_in = [&](const std::string& outbox) {
    std::vector<Notice> waiting;
    for (const Notice& notice : notices_for(db, outbox)) {
      if (notice.failed) failed.insert(notice.order);
      if (notice.sent) continue;
      pending.insert(notice.order);
      waiting.push_back(notice);
    }
    return waiting;
  };
  DeliveryState state{.record = current_record(db, receiver)};
  if (const auto next = next_dispatch(receiver.rules, zone, count_waiting_in(receiver.name), state.record, now)) {
    state.next_attempt = std::max(next->at, now);
  }
  std::string& errors = state.record.last_error;
  for (const auto& address : receiver.to) {
    const std::string outbox = address_outbox(receiver.name, address);
    const DeliveryRecord record = delivery_record(db, outbox);
    if (!count_waiting_in(outbox).empty()) keep_earlier(state.next_attempt, std::max(earliest_retry(record, now), now));
    if (errors.find(record.last_error) == std::string::npos) errors += (errors.empty() ? "" : "; ") + record.last_error;
  }
  state.pending = std::ssize(pending);
  state.failed = std::ssize(failed);
  return state;
}

}  // namespace zerk
