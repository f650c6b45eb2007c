#pragma once
// Compares the open orders with what each receiver has been told. It only reads.

#include <span>

#include "config/settings.hpp"
#include "connectors/notify/bulletin.hpp"
#include "connectors/notify/rules.hpp"
#include "storage/db/database.hpp"

namespace zerk {

Letterhead letterhead_of(const Settings& settings);

/// What must be stored to bring one outbox up to date.
struct OutboxChanges {
  std::string outbox;
  std::vector<Notice> revised;
  std::vector<OrderId> dropped;
};

struct Survey {
  const Receiver* receiver = nullptr;
  /// For its own outbox, and those of its mail addresses.
  std::vector<OutboxChanges> changes;
  /// When its next message goes, and that message once its time has come.
  std::optional<Time> next;
  std::optional<Bulletin> bulletin;
};

/// One for each receiver. They point into `settings`.
std::vector<Survey> survey_receivers(const Database& db, const Settings& settings, Time now);

/// A row of /api/v1/deliveries. It covers the outboxes of the receiver's addresses too.
struct DeliveryState {
  std::int64_t pending = 0;
  std::int64_t failed = 0;
  DeliveryRecord record;
  std::optional<Time> next_attempt;
};

DeliveryState delivery_state(const Database& db, const Receiver& receiver, const Zone& zone, Time now);

}  // namespace zerk
