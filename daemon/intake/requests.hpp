#pragma once
// The messages that ask for something and get an answer: register, stock and complete.

#include "connectors/payloads/decoder.hpp"
#include "connectors/payloads/topics.hpp"
#include "daemon/intake/ledger.hpp"
#include "daemon/plant/plant.hpp"

namespace zerk {

/// The answer goes to the outbox, so it is sent only once what it confirms is on disk.
void answer_request(Plant& plant, TopicKind kind, const Message& message, Ledger& ledger, Time now);

}  // namespace zerk
