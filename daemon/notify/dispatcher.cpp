#include "daemon/notify/dispatcher.hpp"

#include <set>

#include "daemon/state/unit_of_work.hpp"
#include "storage/notices/notices.hpp"

namespace zerk {
namespace {

/// Time alone makes work overdue, or due for escalation.
constexpr Duration longest_between_surveys = std::chrono::minutes(1);

void forget_removed_outboxes(Database& db, const Settings& settings) {
  std::set<std::string> wanted;
  for (const Receiver& receiver : settings.receivers) {
    wanted.insert(receiver.name);
    for (const auto& address : receiver.to) wanted.insert(address_outbox(receiver.name, address));
  }
  for (const auto& name : known_receivers(db)) {
    if (!wanted.contains(name)) forget_receiver(db, name);
  }
}

}  // namespace

void Dispatcher::step() {
  record_outcomes();
  if (const auto settings = host_.settings(); settings != settings_) adopt(settings);
  if (settings_->receivers.empty()) return;
  const Time now = host_.now();
  const auto newest_event = host_.query(newest_event_id);
  if (newest_event == surveyed_event_ && surveyed_.from <= now && now < surveyed_.to) return;

  auto surveys = host_.query([&](const Database& db) { return survey_receivers(db, *settings_, now); });
  store(surveys);
  surveyed_event_ = newest_event;
  surveyed_ = {now, now + longest_between_surveys};
  for (auto& survey : surveys) {
    if (flights_.contains(survey.receiver->name)) continue;
    if (survey.bulletin) {
      launch(*survey.receiver, std::move(*survey.bulletin));
    } else if (survey.next) {
      surveyed_.to = std::min(surveyed_.to, *survey.next);
    }
  }
}

void Dispatcher::finish() {
  for (auto& [receiver, flight] : flights_) flight.thread.request_stop();
  // Being broken off is no fault of the receiver's. What it had already answered still counts.
  std::erase_if(flights_, [](const auto& each) {
    const SendOutcome& outcome = each.second.outcome.get();
    return !outcome.sent() && outcome.refused.empty() && !outcome.retry_after && !outcome.gone;
  });
  record_outcomes();
}

void Dispatcher::record_outcomes() {
  // A flight stays until its outcome is stored, so a full disk cannot cause the same message again and again.
  for (auto each = flights_.begin(); each != flights_.end();) {
    if (each->second.outcome.wait_for(Duration(0)) != std::future_status::ready) {
      ++each;
      continue;
    }
    record(each->second);
    each = flights_.erase(each);
    surveyed_ = {};
  }
}

void Dispatcher::record(const Flight& flight) {
  if (std::ranges::count(settings_->receivers, flight.attempt.receiver.name, &Receiver::name) == 0) return;
  const SendOutcome& outcome = flight.outcome.get();
  const Time now = host_.now();
  const double jitter = std::uniform_real_distribution()(random_);
  const bool failed_before = host_.write([&](WriteTx& tx) {
    const bool repeated = store_attempt(tx.db(), flight.attempt, outcome, now, jitter);
    // A reload during the attempt may have removed an address that it went to.
    forget_removed_outboxes(tx.db(), *settings_);
    return repeated;
  });
  log_attempt(flight.attempt, outcome, failed_before);
}

void Dispatcher::adopt(const std::shared_ptr<const Settings>& settings) {
  if (!host_.query(known_receivers).empty()) {
    host_.write([&](WriteTx& tx) {
      forget_removed_outboxes(tx.db(), *settings);
      // Whoever reloads may have mended an address or a password.
      if (settings_) retry_deliveries_now(tx.db());
    });
  }
  settings_ = settings;
  surveyed_ = {};
}

void Dispatcher::store(const std::vector<Survey>& surveys) {
  for (const auto& survey : surveys) {
    for (const OutboxChanges& changes : survey.changes) {
      if (changes.revised.empty() && changes.dropped.empty()) continue;
      host_.write([&](WriteTx& tx) {
        for (const auto& notice : changes.revised) save_notice(tx.db(), changes.outbox, notice);
        for (const OrderId order : changes.dropped) remove_notice(tx.db(), changes.outbox, order);
      });
    }
  }
}

void Dispatcher::launch(const Receiver& receiver, Bulletin bulletin) {
  Flight flight{{receiver, bulletin.only_to}};
  for (const auto& item : bulletin.items) flight.attempt.notices.push_back(item.notice);
  std::packaged_task<SendOutcome(std::stop_token)> send(
      [this, receiver, bulletin = std::move(bulletin)](const std::stop_token& stop) -> SendOutcome {
        try {
          return deliver(receiver, bulletin, publish_, stop);
        } catch (const std::exception& failure) {
          return {fmt::format("the message could not be sent: {}", failure.what())};
        }
      });
  flight.outcome = send.get_future();
  flight.thread = std::jthread(std::move(send));
  flights_.emplace(receiver.name, std::move(flight));
}

}  // namespace zerk
