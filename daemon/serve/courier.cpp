#include "daemon/serve/courier.hpp"

#include "storage/records/outbox.hpp"

namespace zerk {
namespace {

constexpr int most_in_flight = 200;

}  // namespace

void Courier::strike_off(Database& db) {
  std::unique_lock lock(receipts_->mutex);
  const auto delivered = std::exchange(receipts_->delivered, {});
  lock.unlock();
  for (const std::int64_t id : delivered) remove_outgoing(db, id);
}

void Courier::start_again() {
  const std::lock_guard lock(receipts_->mutex);
  receipts_->failed = true;
}

void Courier::send(Database& db, const std::string& prefix) {
  if (!links_.main_connected()) return;
  std::unique_lock lock(receipts_->mutex);
  if (receipts_->failed && (receipts_->in_flight > 0 || !receipts_->delivered.empty())) return;
  if (std::exchange(receipts_->failed, false)) sent_up_to_ = 0;
  const int room = most_in_flight - receipts_->in_flight;
  lock.unlock();

  auto messages = outgoing_after(db, sent_up_to_, room);
  lock.lock();
  receipts_->in_flight += static_cast<int>(messages.size());
  lock.unlock();
  for (auto& [id, topic, payload] : messages) {
    sent_up_to_ = id;
    links_.publish(main_broker, prefix + topic, std::move(payload), 1, false,
                   [receipts = receipts_, sent = id](bool acknowledged) {
                     const std::lock_guard guard(receipts->mutex);
                     --receipts->in_flight;
                     acknowledged ? receipts->delivered.push_back(sent) : void(receipts->failed = true);
                   });
  }
}

bool Courier::has_news() const {
  const std::lock_guard lock(receipts_->mutex);
  return !receipts_->delivered.empty();
}

bool Courier::idle() const {
  const std::lock_guard lock(receipts_->mutex);
  return receipts_->in_flight == 0 && receipts_->delivered.empty();
}

}  // namespace zerk
