#pragma once
// Stores and logs how an attempt to send a message went.

#include <vector>

#include "config/notify_settings.hpp"
#include "connectors/notify/outcome.hpp"
#include "scheduler/orders/notice.hpp"
#include "storage/db/database.hpp"

namespace zerk {

struct SendAttempt {
  Receiver receiver;    ///< As the settings had it when the attempt began.
  std::string only_to;  ///< As in Bulletin.
  std::vector<Notice> notices;
};

/// Returns whether the attempt before this one failed too. `jitter` is from 0 to 1.
bool store_attempt(Database& db, const SendAttempt& attempt, const SendOutcome& outcome, Time now, double jitter);

void log_attempt(const SendAttempt& attempt, const SendOutcome& outcome, bool failed_before);

}  // namespace zerk
