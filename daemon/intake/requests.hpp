#pragma once
// The messages that ask for something and get an answer: register, stock and complete.

#include <future>

#include "connectors/payloads/decoder.hpp"
#include "connectors/payloads/topics.hpp"
#include "daemon/imports/import.hpp"
#include "daemon/intake/ledger.hpp"

namespace zerk {

inline bool is_request(TopicKind kind) {
  return kind == TopicKind::asset_register || kind == TopicKind::stock || kind == TopicKind::complete;
}

/// Answers one that is not even read.
void refuse_request(WriteTx& tx, TopicKind kind, const std::string& cause, Time now);

/// One such message. Its answer goes to the outbox, so it is sent only once what it confirms is on disk.
class Request {
 public:
  Request(TopicKind kind, const Message& message, Time now);
  Request(const Request&) = delete;
  Request& operator=(const Request&) = delete;

  /// Returns false once it is answered. A long file takes many steps.
  bool step(WriteTx& tx, Ledger& ledger, const Deadline& deadline);

 private:
  std::optional<json::object> import_step(WriteTx& tx, Ledger& ledger, const Deadline& deadline);

  TopicKind kind_;
  std::string topic_, payload_;
  Message message_;
  Time now_;
  std::string fingerprint_;
  std::unique_ptr<Import> import_;
  /// Last, since its destructor waits for the thread that reads the payload.
  std::future<Result<std::unique_ptr<Import>>> reading_;
};

}  // namespace zerk
