#pragma once
// The outbox of notifications, and how sending has gone, by receiver's name. A mail address that was refused what its
// receiver's other addresses got has an outbox and a record of its own, under the name that address_outbox() gives.

#include <span>
#include <vector>

#include "scheduler/orders/notice.hpp"
#include "storage/db/database.hpp"

namespace zerk {

std::string address_outbox(std::string_view receiver, std::string_view address);

/// By order.
std::vector<Notice> notices_for(const Database& db, std::string_view receiver);
void save_notice(Database& db, std::string_view receiver, const Notice& notice);
void remove_notice(Database& db, std::string_view receiver, OrderId order);
/// Marks it sent or failed, unless it has come to say something else meanwhile.
void settle_notice(Database& db, std::string_view receiver, const Notice& notice, bool sent);
/// The address has taken a mail with these notices. They, and what it was refused for good, leave its outbox.
void note_address_reached(Database& db, std::string_view outbox, std::span<const Notice> notices);
/// Notices, of all receivers, whose last attempt failed. One that failed for several addresses counts once.
std::int64_t count_failed_deliveries(const Database& db);

DeliveryRecord delivery_record(const Database& db, std::string_view receiver);
void save_delivery_record(Database& db, std::string_view receiver, const DeliveryRecord& record);
/// Ends every back-off and hold, and queues again what was refused for good.
void retry_deliveries_now(Database& db);

/// Those of which anything is stored, and the addresses' outboxes.
std::vector<std::string> known_receivers(const Database& db);
void forget_receiver(Database& db, std::string_view receiver);

/// Differs after anything has happened to an order.
std::int64_t newest_event_id(const Database& db);

}  // namespace zerk
