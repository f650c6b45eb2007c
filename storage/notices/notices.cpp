#include "storage/notices/notices.hpp"

#include "storage/db/sql.hpp"
#include "storage/records/meta.hpp"

namespace zerk {
namespace {

/// A hold is rare, and is kept in `meta` as its name, a space and the URL's fingerprint.
std::string hold_key(std::string_view receiver) { return fmt::format("delivery_hold:{}", receiver); }

void remove_delivery_record(Database& db, std::string_view receiver) {
  run_sql(db, "DELETE FROM deliveries WHERE receiver = ?", receiver);
  run_sql(db, "DELETE FROM meta WHERE key = ?", hold_key(receiver));
}

}  // namespace

std::string address_outbox(std::string_view receiver, std::string_view address) {
  return fmt::format("{}\n{}", receiver, address);
}

std::vector<Notice> notices_for(const Database& db, std::string_view receiver) {
  std::vector<Notice> notices;
  Query query(db, "SELECT order_id, news, immediate, queued, sent, failed FROM notices WHERE receiver = ? ORDER BY 1",
              receiver);
  for (Notice each; query.next(each.order, each.news, each.immediate, each.queued, each.sent, each.failed);) {
    notices.push_back(each);
  }
  return notices;
}

void save_notice(Database& db, std::string_view receiver, const Notice& notice) {
  run_sql(db, "REPLACE INTO notices VALUES (?, ?, ?, ?, ?, ?, ?)", receiver, notice.order, notice.news,
          notice.immediate, notice.queued, notice.sent, notice.failed);
}

void remove_notice(Database& db, std::string_view receiver, OrderId order) {
  run_sql(db, "DELETE FROM notices WHERE receiver = ? AND order_id = ?", receiver, order);
}

void settle_notice(Database& db, std::string_view receiver, const Notice& notice, bool sent) {
  run_sql(db, "UPDATE notices SET sent = ?, failed = ? WHERE receiver = ? AND order_id = ? AND news = ? AND queued = ?",
          sent, !sent, receiver, notice.order, notice.news, notice.queued);
}

void note_address_reached(Database& db, std::string_view outbox, std::span<const Notice> notices) {
  remove_delivery_record(db, outbox);
  run_sql(db, "DELETE FROM notices WHERE receiver = ? AND sent", outbox);
  if (!select_one<int>(db, "SELECT 1 FROM notices WHERE receiver = ?", outbox)) return;
  for (const Notice& notice : notices) remove_notice(db, outbox, notice.order);
}

std::int64_t count_failed_deliveries(const Database& db) {
  constexpr std::string_view sql =
      "SELECT count(*) FROM (SELECT DISTINCT substr(receiver, 1, instr(receiver || char(10), char(10)) - 1), order_id "
      "FROM notices WHERE failed)";
  return select_one<std::int64_t>(db, sql).value_or(0);
}

DeliveryRecord delivery_record(const Database& db, std::string_view receiver) {
  DeliveryRecord record;
  Query(db, "SELECT last_sent, failures, retry_at, last_error FROM deliveries WHERE receiver = ?", receiver)
      .next(record.last_sent, record.failures, record.retry_at, record.last_error);
  if (const auto hold = meta_text(db, hold_key(receiver))) {
    const auto space = hold->find(' ');
    record.hold = from_name<Hold>(hold->substr(0, space)).value_or(Hold::none);
    record.held_url = hold->substr(space + 1);
  }
  return record;
}

void save_delivery_record(Database& db, std::string_view receiver, const DeliveryRecord& record) {
  remove_delivery_record(db, receiver);
  if (record.hold != Hold::none) {
    set_meta(db, hold_key(receiver), fmt::format("{} {}", name_of(record.hold), record.held_url));
  }
  run_sql(db, "INSERT INTO deliveries VALUES (?, ?, ?, ?, ?)", receiver, record.last_sent, record.failures,
          record.retry_at, record.last_error);
}

void retry_deliveries_now(Database& db) {
  run_sql(db, "UPDATE deliveries SET retry_at = NULL");
  run_sql(db, "DELETE FROM meta WHERE key GLOB ?", hold_key("*"));
  run_sql(db, "UPDATE notices SET sent = 0 WHERE sent AND failed");
}

std::vector<std::string> known_receivers(const Database& db) {
  return select_all<std::string>(db, "SELECT receiver FROM deliveries UNION SELECT receiver FROM notices");
}

void forget_receiver(Database& db, std::string_view receiver) {
  run_sql(db, "DELETE FROM notices WHERE receiver = ?", receiver);
  remove_delivery_record(db, receiver);
}

std::int64_t newest_event_id(const Database& db) {
  return select_one<std::int64_t>(db, "SELECT max(id) FROM events").value_or(0);
}

}  // namespace zerk
