#pragma once

#include "daemon/intake/ledger.hpp"
#include "daemon/intake/requests.hpp"
#include "daemon/intake/routing.hpp"
#include "daemon/readings/recorder.hpp"
#include "storage/journal/journal.hpp"

namespace zerk {

/// Applies journalled messages, between begin() and end() in each transaction. After a failed one, make a new Intake.
class Intake final : private DecoderSink {
 public:
  /// Publishes for a decoder, on the connection named.
  using Send = std::function<void(std::string_view connection, std::string_view topic, std::string_view payload)>;

  Intake(const ReadTx& tx, const Settings& settings, Send send);

  void begin(WriteTx& tx, Time now);
  /// `last` before the daemon stops.
  void end(bool last = false);

  void apply(const JournalRecord& record);
  /// Goes on with a register or a stock list that apply() has begun. Returns true once none is under way.
  bool finish_request(const Deadline& deadline);
  /// Counts it as rejected, in place of applying it.
  void pass_over(const JournalRecord& record, std::string_view cause);
  /// About once a second, when no message is waiting.
  void tick(Time now);

  /// When a message last came whose readings were already some minutes old.
  Time last_delayed() const { return last_delayed_; }

 private:
  struct Source {
    std::unique_ptr<Decoder> decoder;
    Ledger ledger;
    std::string connection;
  };

  void take(const Reading& reading) override;
  void reject(Rejection reason, std::string_view detail) override;
  void remember(std::string_view key, std::string_view value) override;
  void send(std::string_view topic, std::string_view payload) override;
  bool wants(std::string_view tag) const override;

  WriteTx* tx_ = nullptr;
  Time now_;
  std::optional<Recorder> recorder_;
  std::optional<Request> request_;

  std::string site_;
  SourceRouter router_;
  Send send_;
  /// Those of the settings, and last zerk's own topics.
  std::vector<Source> sources_;
  Time last_delayed_ = earliest;

  /// What is being decoded.
  Source* source_ = nullptr;
  Message message_;
};

}  // namespace zerk
