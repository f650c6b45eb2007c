#include "daemon/serve/outbox_publisher.hpp"

#include <spdlog/spdlog.h>

#include "connectors/payloads/topics.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/warnings.hpp"

namespace zerk {
namespace {

constexpr int most_in_flight = 200;
constexpr Duration kept_without_broker = 7 * one_day;
constexpr int failures_to_set_aside = 2;
constexpr Duration set_aside_for = std::chrono::minutes(10);
constexpr Duration denied_for = std::chrono::seconds(10);

}  // namespace

bool OutboxPublisher::run(WriteTx& tx, Turn& turn, const Deadline& /*deadline*/) {
  std::unique_lock lock(receipts_->mutex);
  const auto delivered = std::exchange(receipts_->delivered, {});
  lock.unlock();
  for (const std::int64_t id : delivered) remove_outgoing(tx.db(), id);
  if (!refusal_.empty())
    store_warning(tx.db(), {"put_off", "", std::exchange(refusal_, {}), turn.now, 2 * set_aside_for});
  const Time today = start_of_day(turn.now);
  if (settings_->brokers.empty() && std::exchange(pruned_, today) != today)
    remove_outgoing_before(tx.db(), turn.now - kept_without_broker);
  return false;
}

void OutboxPublisher::start_over() {
  const std::lock_guard lock(receipts_->mutex);
  receipts_->failed = true;
}

void OutboxPublisher::suspect(const Outgoing& message) {
  failures_ = message.id == lone_id_ ? failures_ + 1 : 0;
  lone_id_ = message.id;
  if (failures_ < failures_to_set_aside) return;
  // An answer is not worth another lost connection, but an order's event is never given up.
  const bool answer = message.topic.ends_with("/result");
  refusal_ = fmt::format(
      "the broker does not take a message of {} bytes on {}, so it is {}. Check its limit on size, and its access list",
      message.payload.size(), quote(message.topic), answer ? "given up" : "put off");
  spdlog::error("{}", refusal_);
  set_aside_.insert(message.id);
  since_set_aside_.restart();
  const std::lock_guard lock(receipts_->mutex);
  if (answer) receipts_->delivered.push_back(message.id);
}

void OutboxPublisher::follow_denials() {
  if (!receipts_->denied_topics.empty()) {
    if (denied_topics_.empty()) since_denied_.restart();
    denied_topics_.merge(std::exchange(receipts_->denied_topics, {}));
    // The broker has said what is wrong, so the message itself is not suspect.
    lone_id_ = 0;
  }
  const bool settled = receipts_->in_flight == 0 && receipts_->delivered.empty() && !receipts_->failed;
  if (!denied_topics_.empty() && settled && since_denied_.elapsed() > denied_for) {
    denied_topics_.clear();
    sent_up_to_ = 0;
  }
}

void OutboxPublisher::send(Outgoing message) {
  {
    const std::lock_guard lock(receipts_->mutex);
    ++receipts_->in_flight;
  }
  const auto done = [receipts = receipts_, id = message.id, topic = message.topic](MqttOutcome outcome) {
    const std::lock_guard lock(receipts->mutex);
    --receipts->in_flight;
    if (outcome == MqttOutcome::acknowledged) receipts->delivered.push_back(id);
    if (outcome == MqttOutcome::denied) receipts->denied_topics.insert(topic);
    if (outcome == MqttOutcome::failed) receipts->failed = true;
  };
  const bool retained = message.topic.starts_with("state/");
  links_.publish(main_broker, {site_prefix(settings_->site) + message.topic, std::move(message.payload), 1, retained},
                 done);
}

void OutboxPublisher::committed(const Database& db) {
  if (!links_.main_connected()) return;
  if (!set_aside_.empty() && since_set_aside_.elapsed() > set_aside_for) {
    set_aside_.clear();
    start_over();
  }
  std::unique_lock lock(receipts_->mutex);
  follow_denials();
  if (receipts_->failed && (receipts_->in_flight > 0 || !receipts_->delivered.empty())) return;
  if (std::exchange(receipts_->failed, false)) singly_up_to_ = std::max(singly_up_to_, std::exchange(sent_up_to_, 0));
  const bool singly = sent_up_to_ < singly_up_to_;
  int room = (sent_up_to_ <= singly_up_to_ ? 1 : most_in_flight) - receipts_->in_flight;
  lock.unlock();

  // Messages that are passed over take no room, so that a long run of them delays no other topic.
  while (room > 0) {
    auto messages = outgoing_after(db, sent_up_to_, room);
    if (messages.empty()) break;
    for (Outgoing& message : messages) {
      sent_up_to_ = message.id;
      if (denied_topics_.contains(message.topic)) continue;
      if (singly && !set_aside_.contains(message.id)) suspect(message);
      if (set_aside_.contains(message.id)) continue;
      --room;
      send(std::move(message));
    }
  }
}

bool OutboxPublisher::has_news() const {
  const std::lock_guard lock(receipts_->mutex);
  return !receipts_->delivered.empty();
}

bool OutboxPublisher::idle() const {
  const std::lock_guard lock(receipts_->mutex);
  return receipts_->in_flight == 0 && receipts_->delivered.empty();
}

}  // namespace zerk
