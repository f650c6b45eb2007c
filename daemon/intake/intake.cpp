#include "daemon/intake/intake.hpp"

#include "daemon/intake/requests.hpp"

namespace zerk {
namespace {

constexpr Duration delayed_after = std::chrono::minutes(5);

std::string memory_name(std::string_view source) { return fmt::format("source:{}", source); }

}  // namespace

Intake::Intake(const ReadTx& tx, const Settings& settings, Send send)
    : site_(settings.site), router_(settings.sources), send_(std::move(send)) {
  const SiteRules& rules = tx.rules();
  for (const SourceSettings& source : settings.sources) {
    sources_.push_back({make_decoder(source, rules.zone), Ledger(source.name), connection_of(source)});
    for (const auto& [key, value] : memory_of(tx.db(), memory_name(source.name)))
      sources_.back().decoder->recall(key, value);
  }
  sources_.push_back(
      {make_native_decoder(site_, rules.zone, rules.hold), Ledger(std::string(own_source)), std::string(main_broker)});
}

void Intake::begin(WriteTx& tx, Time now) {
  tx_ = &tx;
  now_ = now;
  recorder_.emplace(tx);
}

void Intake::end(bool last) {
  recorder_->flush(now_);
  for (Source& source : sources_) {
    if (last) source.ledger.hurry();
    source.ledger.store(tx_->db(), now_);
  }
  recorder_.reset();
  tx_ = nullptr;
}

bool Intake::finish_request(const Deadline& deadline) {
  if (request_ && !request_->step(*tx_, sources_.back().ledger, deadline)) request_.reset();
  return !request_;
}

void Intake::apply(const JournalRecord& record) {
  message_ = {record.topic, record.payload, record.received, record.kind == JournalRecord::Kind::retained_message};
  if (record.kind == JournalRecord::Kind::connection_lost) {
    for (Source& source : sources_) {
      source_ = &source;
      if (source.connection == record.connection) source.decoder->connection_lost(record.received, *this);
    }
    return;
  }

  const auto own = record.connection == main_broker ? classify_topic(site_, record.topic) : std::nullopt;
  const TopicKind kind = own ? own->kind : TopicKind::unknown;
  if (kind == TopicKind::outgoing) return;
  const auto configured =
      kind == TopicKind::unknown ? router_.source_of(record.connection, record.topic) : std::nullopt;
  source_ = configured ? &sources_[*configured] : &sources_.back();
  source_->ledger.count_message(record.received);
  if (kind == TopicKind::asset_register || kind == TopicKind::stock || kind == TopicKind::complete) {
    recorder_->flush(now_);
    request_.emplace(kind, message_, now_);
  } else {
    source_->decoder->decode(message_, *this);
  }
}

void Intake::pass_over(const JournalRecord& record, std::string_view cause) {
  sources_.back().ledger.reject({record.topic, record.payload, record.received}, Rejection::refused, cause);
}

void Intake::tick(Time now) {
  message_ = {.received = now};
  for (Source& source : sources_) {
    source_ = &source;
    source.decoder->tick(now, *this);
  }
}

void Intake::take(const Reading& reading) {
  const Time received = message_.received;
  const auto refusal = recorder_->record(reading, {received - tx_->rules().keep, received + clock_tolerance});
  if (reading.renewal) return;
  if (!refusal) {
    source_->ledger.count_reading();
    if (reading.time < received - delayed_after) last_delayed_ = received;
  } else if (refusal->reason) {
    reject(*refusal->reason, refusal->detail);
  } else {
    source_->ledger.note_unmatched(reading);
  }
}

void Intake::reject(Rejection reason, std::string_view detail) { source_->ledger.reject(message_, reason, detail); }

void Intake::remember(std::string_view key, std::string_view value) {
  zerk::remember(tx_->db(), memory_name(source_->ledger.source()), key, value);
}

void Intake::send(std::string_view topic, std::string_view payload) { send_(source_->connection, topic, payload); }

bool Intake::wants(std::string_view tag) const { return !tx_->routes().of({.name = tag}).subjects.empty(); }

}  // namespace zerk
