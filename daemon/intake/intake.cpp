#include "daemon/intake/intake.hpp"

#include <spdlog/spdlog.h>

#include "daemon/intake/requests.hpp"
#include "daemon/state/clock_jumps.hpp"
#include "scheduler/core/text.hpp"
#include "storage/records/meta.hpp"
#include "storage/records/warnings.hpp"

namespace zerk {
namespace {

constexpr Duration delayed_after = std::chrono::minutes(5);
/// A value that is of no use costs far more than one that is stored.
constexpr std::int64_t most_unused_in_a_message = 200'000;
/// Looking for signs of an on-change source takes time, so only the first values of each day are looked at.
constexpr std::int64_t values_looked_at = 50'000;

std::string memory_name(std::string_view source) { return fmt::format("source:{}", source); }
std::string on_change_key(std::string_view source) { return fmt::format("looks_on_change:{}", source); }

}  // namespace

bool looks_on_change(const Database& db, std::string_view source) {
  return meta_number(db, on_change_key(source)) != 0;
}

Intake::Intake(const ReadTx& tx, const Settings& settings, Send send)
    : site_(settings.site), router_(settings.sources), send_(std::move(send)) {
  const SiteRules& rules = tx.rules();
  for (const SourceSettings& source : settings.sources) {
    sources_.push_back({make_decoder(source, rules.zone), Ledger(source.name), connection_of(source)});
    for (const auto& [key, value] : memory_of(tx.db(), memory_name(source.name)))
      sources_.back().decoder->recall(key, value);
    if (source.on_change) sources_.back().standing.emplace(tx.db(), source);
    if (OnChangeSigns::apply_to(source)) sources_.back().signs.emplace();
  }
  sources_.push_back(
      {make_native_decoder(site_, rules.zone, rules.hold), Ledger(std::string(own_source)), std::string(main_broker)});
}

void Intake::begin(WriteTx& tx, Time now) {
  tx_ = &tx;
  now_ = now;
  trusted_until_ = trusted_time(tx.db(), now) < now ? trusted_time(tx.db(), now) : latest;
  recorder_.emplace(tx);
}

void Intake::end(bool last) {
  recorder_->flush(now_);
  for (Source& source : sources_) {
    if (last) source.ledger.hurry();
    source.ledger.store(tx_->db(), now_);
    if (source.standing) source.standing->save(tx_->db());
    if (source.signs && std::chrono::abs(now_ - source.signs_judged) >= std::chrono::seconds(1)) judge_signs(source);
  }
  recorder_.reset();
  tx_ = nullptr;
}

void Intake::judge_signs(Source& source) {
  source.signs_judged = now_;
  const std::string& name = source.ledger.source();
  if (const auto verdict = source.signs->verdict(); verdict && *verdict != looks_on_change(tx_->db(), name)) {
    set_meta(tx_->db(), on_change_key(name), *verdict ? 1 : 0);
    if (*verdict) spdlog::warn("{}", OnChangeSigns::advice(name));
  }
  if (source.signs_since == earliest) source.signs_since = now_;
  if (std::chrono::abs(now_ - source.signs_since) < one_day) return;
  source.signs.emplace();
  source.signs_since = now_;
}

bool Intake::finish_request(const Deadline& deadline) {
  if (request_ && !request_->step(*tx_, sources_.back().ledger, deadline)) request_.reset();
  return !request_;
}

void Intake::apply(const JournalRecord& record) {
  // It may have come while the clock was ahead.
  const Time received = record.received > now_ + smallest_clock_jump ? now_ : record.received;
  message_ = {record.topic, record.payload, received, record.kind == JournalRecord::Kind::retained_message};
  if (record.kind == JournalRecord::Kind::connection_lost) {
    for (Source& source : sources_) {
      source_ = &source;
      if (source.connection == record.connection) source.decoder->connection_lost(received, *this);
    }
    return;
  }

  const auto own = record.connection == main_broker ? classify_topic(site_, record.topic) : std::nullopt;
  const TopicKind kind = own ? own->kind : TopicKind::unknown;
  if (kind == TopicKind::outgoing) return;
  const auto configured =
      kind == TopicKind::unknown ? router_.source_of(record.connection, record.topic) : std::nullopt;
  source_ = configured ? &sources_[*configured] : &sources_.back();
  source_->ledger.count_message(received);
  if (record.kind == JournalRecord::Kind::too_large) {
    const auto cause = fmt::format("the message is over {} MiB", JournalRecord::largest_payload_bytes >> 20);
    reject(Rejection::too_large, cause);
    if (is_request(kind)) refuse_request(*tx_, kind, cause, now_);
  } else if (is_request(kind)) {
    recorder_->flush(now_);
    request_.emplace(kind, message_, now_);
  } else {
    decode();
  }
}

void Intake::decode() {
  tally_ = {};
  if (source_->standing) source_->standing->tick(store());
  source_->decoder->decode(message_, *this);
  const bool is_alive = !tally_.source_is_bad && (tally_.rejected == 0 || tally_.stored + tally_.unmatched > 0);
  if (source_->standing && is_alive && !message_.retained) source_->standing->heard(store());
  if (source_->signs && is_alive && tally_.stored + tally_.unmatched == 0) source_->signs->see_keep_alive();
}

void Intake::pass_over(const JournalRecord& record, std::string_view cause) {
  sources_.back().ledger.reject({record.topic, record.payload, record.received}, Rejection::refused, cause);
  const auto own = record.connection == main_broker ? classify_topic(site_, record.topic) : std::nullopt;
  if (own && is_request(own->kind)) refuse_request(*tx_, own->kind, std::string(cause), now_);
}

void Intake::tick(Time now) {
  message_ = {.received = now};
  for (Source& source : sources_) {
    source_ = &source;
    source.decoder->tick(now, *this);
    if (source.standing) source.standing->tick(store());
  }
}

/// After a jump ahead, a sender's clock may be right and ours wrong.
Span Intake::allowed_times() const {
  return {std::min(message_.received, trusted_until_) - tx_->rules().keep, message_.received + clock_tolerance};
}

void Intake::take(const Reading& reading) {
  const auto refusal =
      source_->standing ? source_->standing->record(reading, store()) : recorder_->record(reading, allowed_times());
  if (reading.renewal) return;
  if (source_->signs && source_->signs->values_seen() < values_looked_at)
    source_->signs->see(reading, message_.received);
  if (!refusal) {
    ++tally_.stored;
    source_->ledger.count_reading();
    if (reading.repeated_at.value_or(reading.time) < message_.received - delayed_after)
      last_delayed_ = message_.received;
  } else if (refusal->reason) {
    reject(*refusal->reason, refusal->detail);
  } else {
    ++tally_.unmatched;
    source_->ledger.note_unmatched(reading);
  }
}

void Intake::reject(Rejection reason, std::string_view detail) {
  ++tally_.rejected;
  source_->ledger.reject(message_, reason, detail);
}

bool Intake::has_had_enough() {
  if (tally_.rejected + tally_.unmatched < most_unused_in_a_message) return false;
  if (!std::exchange(tally_.cut_short, true)) {
    reject(Rejection::too_large,
           fmt::format("{} of its values were rejected or feed no point, so the rest was not read",
                       most_unused_in_a_message));
  }
  return true;
}

void Intake::dated(Time time) {
  if (source_->standing) source_->standing->dated(time, message_.received);
}

void Intake::warn(std::string_view tag, std::string_view text) {
  const std::string& source = source_->ledger.source();
  const std::string line = fmt::format("source {}: {}", quote(source), text);
  spdlog::warn("{}", line);
  store_warning(tx_->db(), {fmt::format("tag:{}:{}", source, tag), source, line, now_, std::chrono::hours(2)});
}

void Intake::remember(std::string_view key, std::string_view value) {
  zerk::remember(tx_->db(), memory_name(source_->ledger.source()), key, value);
}

void Intake::send(std::string_view topic, std::string_view payload) { send_(source_->connection, topic, payload); }

bool Intake::wants(std::string_view tag) const { return !tx_->routes().of({.name = tag}).subjects.empty(); }

bool Intake::is_in_register(std::string_view tag) const {
  const ReadingRoute& route = tx_->routes().of({.name = tag});
  return !route.subjects.empty() && route.until == latest;
}

}  // namespace zerk
