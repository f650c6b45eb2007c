#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "connectors/payloads/decoder.hpp"
#include "storage/records/intake_log.hpp"

namespace zerk {

/// Counts what one source sends, and keeps and logs its rejections without flooding either the table or the log.
class Ledger {
 public:
  explicit Ledger(std::string source) : source_(std::move(source)) {}

  const std::string& source() const { return source_; }
  void count_message(Time received) {
    ++messages_;
    last_ = received;
  }
  void count_reading() { ++readings_; }
  void reject(const Message& message, Rejection reason, std::string_view detail);
  void note_unmatched(const Reading& reading);

  /// Before each commit.
  void store(Database& db, Time now);
  /// Makes the next store() write all that it would otherwise put off.
  void hurry() { unmatched_stored_ = earliest; }

 private:
  struct ByReason {
    std::int64_t count = 0;
    /// For the log, which names one a minute and counts the rest.
    Time logged = earliest;
    std::int64_t unlogged = 0;
  };

  std::string source_;
  Time last_;
  std::int64_t messages_ = 0;
  std::int64_t readings_ = 0;
  std::array<ByReason, all_names<Rejection>.size()> reasons_;
  std::vector<RejectedInput> kept_;
  boost::unordered_flat_map<std::string, UnmatchedTag> unmatched_;
  Time unmatched_stored_ = earliest;
  std::string tag_;
};

}  // namespace zerk
