#include "daemon/intake/ledger.hpp"

#include <spdlog/spdlog.h>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr Duration between_log_lines = std::chrono::minutes(1);
constexpr std::int64_t kept_by_reason_in_a_batch = 20;
constexpr std::size_t payload_bytes_kept = 400;
constexpr std::size_t most_unmatched_held = 50'000;
constexpr std::size_t tag_bytes_kept = 400;

}  // namespace

void Ledger::reject(const Message& message, Rejection reason, std::string_view detail) {
  auto& [count, logged, unlogged] = reasons_[static_cast<std::size_t>(reason)];
  last_ = message.received;
  const bool logged_lately = std::chrono::abs(message.received - logged) < between_log_lines;
  const bool is_kept = ++count <= kept_by_reason_in_a_batch;
  if (logged_lately) ++unlogged;
  if (logged_lately && !is_kept) return;
  // The topic is kept beside the detail, and decoders often begin with it.
  if (const std::string topic = printable(message.topic) + ": "; detail.starts_with(topic))
    detail.remove_prefix(topic.size());
  if (is_kept) {
    kept_.push_back({message.received, source_, printable(message.topic), reason, printable(detail, 1000),
                     printable(message.payload, payload_bytes_kept)});
  }
  if (logged_lately) return;
  logged = message.received;
  const std::int64_t others = std::exchange(unlogged, 0);
  spdlog::warn("rejected ({}) on {}: {}{}", name_of(reason), quote(message.topic), printable(detail, 400),
               others > 0 ? fmt::format(" (and {} more since the last such line)", others) : "");
}

void Ledger::note_unmatched(const Reading& reading) {
  tag_.assign(reading.name.substr(0, tag_bytes_kept));
  auto found = unmatched_.find(tag_);
  if (found == unmatched_.end()) {
    if (unmatched_.size() >= most_unmatched_held) return;
    found = unmatched_.emplace(tag_, UnmatchedTag{is_utf8(tag_) ? tag_ : printable(tag_), source_}).first;
  }
  found->second.last_seen = last_;
  found->second.last_value = reading.value;
  ++found->second.count;
}

void Ledger::store(Database& db, Time now) {
  const auto add = [&](std::string_view name, std::int64_t& count) {
    if (count > 0) add_to_counter(db, {source_, std::string(name), std::exchange(count, 0), last_});
  };
  add("messages", messages_);
  add("readings", readings_);
  for (std::size_t i = 0; i < reasons_.size(); ++i) add(all_names<Rejection>[i], reasons_[i].count);
  keep_rejections(db, std::exchange(kept_, {}));

  // A gateway may carry thousands of tags that feed nothing. Their list is only an aid, so it is written at leisure.
  if (unmatched_.empty() || std::chrono::abs(now - unmatched_stored_) < Duration(200 + unmatched_.size())) return;
  for (const auto& entry : unmatched_) add_unmatched(db, entry.second);
  unmatched_.clear();
  unmatched_stored_ = now;
}

}  // namespace zerk
