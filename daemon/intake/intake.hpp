#pragma once

#include "daemon/intake/ledger.hpp"
#include "daemon/intake/on_change_signs.hpp"
#include "daemon/intake/requests.hpp"
#include "daemon/intake/routing.hpp"
#include "daemon/intake/standing_values.hpp"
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
    /// For one that is declared on-change.
    std::optional<StandingValues> standing;
    /// For one that might be, and since when they have been looked for.
    std::optional<OnChangeSigns> signs;
    Time signs_since = earliest, signs_judged = earliest;
  };

  void decode();
  void judge_signs(Source& source);
  Span allowed_times() const;
  StandingValues::Store store() { return {*tx_, *recorder_, message_.received, allowed_times()}; }

  void take(const Reading& reading) override;
  void reject(Rejection reason, std::string_view detail) override;
  void remember(std::string_view key, std::string_view value) override;
  void send(std::string_view topic, std::string_view payload) override;
  bool wants(std::string_view tag) const override;
  bool is_in_register(std::string_view tag) const override;
  void dated(Time time) override;
  void source_is_bad() override { tally_.source_is_bad = true; }
  void unwanted() override { ++tally_.unmatched; }
  void warn(std::string_view tag, std::string_view text) override;
  bool has_had_enough() override;

  WriteTx* tx_ = nullptr;
  Time now_;
  /// Unless the clock has lately jumped ahead, this is `latest`.
  Time trusted_until_;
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
  /// How many of its values and records were stored, fed no point, and were rejected.
  struct {
    std::int64_t stored = 0, unmatched = 0, rejected = 0;
    bool cut_short = false, source_is_bad = false;
  } tally_;
};

/// Whether the source of that name has lately looked as if it sent only changes.
bool looks_on_change(const Database& db, std::string_view source);

}  // namespace zerk
