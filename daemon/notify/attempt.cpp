#include "daemon/notify/attempt.hpp"

#include <spdlog/spdlog.h>

#include "connectors/notify/encoding.hpp"
#include "connectors/notify/rules.hpp"
#include "scheduler/core/text.hpp"
#include "storage/notices/notices.hpp"

namespace zerk {
namespace {

DeliveryRecord after_failure(const DeliveryRecord& before, const std::string& error, Time now, double jitter) {
  const auto failures = before.failures + 1;
  return {before.last_sent, failures, now + retry_delay(failures, jitter), error};
}

bool any_refused_for_good(const SendOutcome& outcome) {
  return std::ranges::any_of(outcome.refused, &RefusedAddress::for_good);
}

/// Nobody got the message, so all of it waits in the outbox that it came from.
void store_failure(Database& db, const std::string& outbox, const SendAttempt& attempt, const SendOutcome& outcome,
                   Time now, double jitter) {
  for (const Notice& notice : attempt.notices) settle_notice(db, outbox, notice, false);
  DeliveryRecord record = after_failure(delivery_record(db, outbox), outcome.error, now, jitter);
  if (outcome.retry_after) record.retry_at = std::max(*record.retry_at, now + *outcome.retry_after);
  if (outcome.retry_after || outcome.gone) {
    record.hold = outcome.gone ? Hold::gone : Hold::wait;
    record.held_url = fingerprint(attempt.receiver.url);
  }
  save_delivery_record(db, outbox, record);
}

/// Copies the notices to the outbox of each address that was refused, so that a retry goes to that address alone.
void store_addresses(Database& db, const SendAttempt& attempt, const SendOutcome& outcome, Time now, double jitter) {
  for (const auto& address : attempt.only_to.empty() ? attempt.receiver.to : std::vector{attempt.only_to}) {
    const std::string outbox = address_outbox(attempt.receiver.name, address);
    const auto refusal = std::ranges::find(outcome.refused, address, &RefusedAddress::address);
    if (refusal == outcome.refused.end()) {
      note_address_reached(db, outbox, attempt.notices);
      continue;
    }
    for (Notice notice : attempt.notices) {
      notice.sent = refusal->for_good;
      notice.failed = true;
      save_notice(db, outbox, notice);
    }
    save_delivery_record(db, outbox, after_failure(delivery_record(db, outbox), refusal->message, now, jitter));
  }
}

}  // namespace

bool store_attempt(Database& db, const SendAttempt& attempt, const SendOutcome& outcome, Time now, double jitter) {
  const std::string& name = attempt.receiver.name;
  const std::string outbox = attempt.only_to.empty() ? name : address_outbox(name, attempt.only_to);
  const DeliveryRecord before = delivery_record(db, outbox);
  if (!outcome.sent() && !any_refused_for_good(outcome)) {
    store_failure(db, outbox, attempt, outcome, now, jitter);
    return before.failures > 0;
  }
  store_addresses(db, attempt, outcome, now, jitter);
  DeliveryRecord record = delivery_record(db, name);
  if (attempt.only_to.empty()) {
    for (const Notice& notice : attempt.notices) settle_notice(db, name, notice, true);
    record = {record.last_sent};
  }
  if (outcome.sent()) record.last_sent = now;
  save_delivery_record(db, name, record);
  return before.failures > 0;
}

void log_attempt(const SendAttempt& attempt, const SendOutcome& outcome, bool failed_before) {
  const std::string whom = quote(attempt.receiver.name) + (attempt.only_to.empty() ? "" : " at " + attempt.only_to);
  if (outcome.gone || (!outcome.sent() && any_refused_for_good(outcome))) {
    spdlog::warn("cannot notify {}: {}", whom, outcome.error);
  } else if (!outcome.sent()) {
    spdlog::log(failed_before ? spdlog::level::debug : spdlog::level::warn,
                "cannot notify {}, and will keep trying: {}", whom, outcome.error);
  } else if (outcome.refused.empty()) {
    spdlog::info("notified {} of {}", whom, counted(std::ssize(attempt.notices), "order"));
  } else {
    spdlog::warn("notification to {}: {}", whom, *outcome.summary());
  }
}

}  // namespace zerk
