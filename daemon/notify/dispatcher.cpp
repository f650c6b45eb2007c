#include "daemon/notify/dispatcher.hpp"

#include <spdlog/spdlog.h>

#include "daemon/state/unit_of_work.hpp"
#include "scheduler/core/text.hpp"
#include "storage/notices/notices.hpp"

namespace zerk {
namespace {

/// Time alone makes work overdue, or due for escalation.
constexpr Duration longest_between_surveys = std::chrono::minutes(1);

void log_outcome(const std::string& receiver, const Result<std::string>& outcome, std::int64_t orders,
                 const DeliveryRecord& before) {
  if (!outcome) {
    const auto level = before.failures == 0 ? spdlog::level::warn : spdlog::level::debug;
    spdlog::log(level, "cannot notify {}, and will keep trying: {}", quote(receiver), outcome.error().message);
  } else if (outcome->empty()) {
    spdlog::info("notified {} of {}", quote(receiver), counted(orders, "order"));
  } else {
    spdlog::warn("notification to {}: {}", quote(receiver), *outcome);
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
  // Being broken off is no fault of the receiver's.
  std::erase_if(flights_, [](const auto& each) { return !each.second.outcome.get(); });
  record_outcomes();
}

void Dispatcher::record_outcomes() {
  // A flight stays until its outcome is stored, so a full disk cannot cause the same message again and again.
  for (auto each = flights_.begin(); each != flights_.end();) {
    if (each->second.outcome.wait_for(Duration(0)) != std::future_status::ready) {
      ++each;
      continue;
    }
    record(each->first, each->second);
    each = flights_.erase(each);
    surveyed_ = {};
  }
}

void Dispatcher::record(const std::string& receiver, const Flight& flight) {
  if (std::ranges::count(settings_->receivers, receiver, &Receiver::name) == 0) return;
  const auto& outcome = flight.outcome.get();
  const Time now = host_.now();
  const auto before = host_.query([&](const Database& db) { return delivery_record(db, receiver); });
  const auto failures = before.failures + 1;
  const Time retry_at = now + retry_delay(failures, std::uniform_real_distribution()(random_));
  const DeliveryRecord after = outcome ? DeliveryRecord{now, 0, std::nullopt, *outcome}
                                       : DeliveryRecord{before.last_sent, failures, retry_at, outcome.error().message};
  host_.write([&](WriteTx& tx) {
    for (const auto& notice : flight.notices) settle_notice(tx.db(), receiver, notice, outcome.has_value());
    save_delivery_record(tx.db(), receiver, after);
  });
  log_outcome(receiver, outcome, std::ssize(flight.notices), before);
}

void Dispatcher::adopt(const std::shared_ptr<const Settings>& settings) {
  const auto known = host_.query(known_receivers);
  if (!known.empty()) {
    host_.write([&](WriteTx& tx) {
      for (const auto& name : known) {
        if (std::ranges::count(settings->receivers, name, &Receiver::name) == 0) forget_receiver(tx.db(), name);
      }
      // Whoever reloads may have mended an address or a password.
      if (settings_) retry_deliveries_now(tx.db());
    });
  }
  settings_ = settings;
  surveyed_ = {};
}

void Dispatcher::store(const std::vector<Survey>& surveys) {
  for (const auto& survey : surveys) {
    if (survey.revised.empty() && survey.dropped.empty()) continue;
    host_.write([&](WriteTx& tx) {
      for (const auto& notice : survey.revised) save_notice(tx.db(), survey.receiver->name, notice);
      for (const OrderId order : survey.dropped) remove_notice(tx.db(), survey.receiver->name, order);
    });
  }
}

void Dispatcher::launch(const Receiver& receiver, Bulletin bulletin) {
  Flight flight;
  for (const auto& item : bulletin.items) flight.notices.push_back(item.notice);
  std::packaged_task<Result<std::string>(std::stop_token)> send(
      [this, receiver, bulletin = std::move(bulletin)](const std::stop_token& stop) -> Result<std::string> {
        try {
          return deliver(receiver, bulletin, publish_, stop);
        } catch (const std::exception& failure) {
          return refuse("{}", failure.what());
        }
      });
  flight.outcome = send.get_future();
  flight.thread = std::jthread(std::move(send));
  flights_.emplace(receiver.name, std::move(flight));
}

}  // namespace zerk
