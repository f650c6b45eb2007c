#include "storage/notices/notices.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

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

std::int64_t count_failed_deliveries(const Database& db) {
  return select_one<std::int64_t>(db, "SELECT count(*) FROM notices WHERE failed").value_or(0);
}

DeliveryRecord delivery_record(const Database& db, std::string_view receiver) {
  DeliveryRecord record;
  Query(db, "SELECT last_sent, failures, retry_at, last_error FROM deliveries WHERE receiver = ?", receiver)
      .next(record.last_sent, record.failures, record.retry_at, record.last_error);
  return record;
}

void save_delivery_record(Database& db, std::string_view receiver, const DeliveryRecord& record) {
  run_sql(db, "REPLACE INTO deliveries VALUES (?, ?, ?, ?, ?)", receiver, record.last_sent, record.failures,
          record.retry_at, record.last_error);
}

void retry_deliveries_now(Database& db) { run_sql(db, "UPDATE deliveries SET retry_at = NULL"); }

std::vector<std::string> known_receivers(const Database& db) {
  return select_all<std::string>(db, "SELECT receiver FROM deliveries UNION SELECT receiver FROM notices");
}

void forget_receiver(Database& db, std::string_view receiver) {
  run_sql(db, "DELETE FROM notices WHERE receiver = ?", receiver);
  run_sql(db, "DELETE FROM deliveries WHERE receiver = ?", receiver);
}

std::int64_t newest_event_id(const Database& db) {
  return select_one<std::int64_t>(db, "SELECT max(id) FROM events").value_or(0);
}

}  // namespace zerk
