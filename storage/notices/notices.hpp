#pragma once
// The outbox of notifications, and how sending has gone, by receiver's name.

#include <vector>

#include "scheduler/orders/notice.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// By order.
std::vector<Notice> notices_for(const Database& db, std::string_view receiver);
void save_notice(Database& db, std::string_view receiver, const Notice& notice);
void remove_notice(Database& db, std::string_view receiver, OrderId order);
/// Marks it sent or failed, unless it has come to say something else meanwhile.
void settle_notice(Database& db, std::string_view receiver, const Notice& notice, bool sent);
/// Notices, of all receivers, whose last attempt failed.
std::int64_t count_failed_deliveries(const Database& db);

DeliveryRecord delivery_record(const Database& db, std::string_view receiver);
void save_delivery_record(Database& db, std::string_view receiver, const DeliveryRecord& record);
/// Ends every receiver's back-off.
void retry_deliveries_now(Database& db);

/// Those of which anything is stored.
std::vector<std::string> known_receivers(const Database& db);
void forget_receiver(Database& db, std::string_view receiver);

/// Differs after anything has happened to an order.
std::int64_t newest_event_id(const Database& db);

}  // namespace zerk
