#pragma once
// Each incoming message is appended here before it is acknowledged, and applied to the database later, in batches.
// The journal is a folder of numbered segments. A record is its length, its CRC-32 and then its fields.

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "storage/db/database.hpp"
#include "storage/journal/open_segment.hpp"

namespace zerk {

struct JournalRecord {
  /// Of a message that is `too_large`, only the start is kept.
  enum class Kind : std::uint8_t { message, retained_message, connection_lost, too_large };
  static constexpr std::size_t largest_payload_bytes = 64 << 20;

  Kind kind = Kind::message;
  Time received;
  std::string_view connection;
  std::string_view topic;
  std::string_view payload;
};

struct JournalPosition {
  std::int64_t segment = 0;
  std::int64_t offset = 0;

  auto operator<=>(const JournalPosition&) const = default;
};

/// How far the database has applied the journal. Set it in the transaction that applies the records.
JournalPosition applied_position(const Database& db);
void set_applied_position(Database& db, JournalPosition position);

std::filesystem::path journal_folder(const std::filesystem::path& database);
std::filesystem::path segment_file(const std::filesystem::path& folder, std::int64_t segment);
/// In order.
std::vector<std::int64_t> segments_in(const std::filesystem::path& folder);

inline constexpr std::size_t record_header_bytes = 8;
std::uint32_t record_checksum(std::string_view fields);

/// Any thread may use it. A record outlives a killed process; a thread of its own flushes against a power cut.
class JournalWriter {
 public:
  static constexpr Duration flush_every = std::chrono::milliseconds(400);

  /// It never appends to an old segment, whose tail may be torn, nor to one that the database is already past.
  JournalWriter(std::filesystem::path folder, JournalPosition applied, std::int64_t segment_bytes = 4 << 20);
  ~JournalWriter();

  /// On failure nothing was written, and the same record can be tried again. It fails while flush_fault() lasts.
  Result<void> append(const JournalRecord& record);
  /// Why the last flush failed; empty where it did not.
  std::string flush_fault() const;
  /// Why some flush failed since the last call, even if the disk works again.
  std::string take_flush_failure();
  /// Where the last whole record ends.
  JournalPosition end() const;

 private:
  Result<void> next_segment();
  void flush();

  const std::filesystem::path folder_;
  const std::int64_t segment_bytes_;

  mutable std::mutex mutex_;
  JournalPosition end_;
  std::shared_ptr<OpenSegment> file_;
  std::vector<std::shared_ptr<OpenSegment>> unflushed_;
  bool new_segment_ = false;
  std::string flush_fault_, flush_failure_;
  std::string buffer_;

  std::condition_variable wake_;
  bool stopping_ = false;
  std::thread flusher_;
};

/// For one thread.
class JournalReader {
 public:
  JournalReader(std::filesystem::path folder, JournalPosition from) : folder_(std::move(folder)), position_(from) {}

  /// The next record before `end`, or nothing. Its texts last until the next call. A torn or damaged record is
  /// passed over, and the search goes on for the next whole one.
  std::optional<JournalRecord> next(JournalPosition end);
  JournalPosition position() const { return position_; }
  /// Bytes passed over since the last call, other than zeros.
  std::int64_t take_skipped() { return std::exchange(skipped_, 0); }

 private:
  /// The next bytes of the segment; fewer than asked only at its end.
  std::string_view peek(std::size_t count, std::int64_t limit);
  std::optional<JournalRecord> whole_record(std::int64_t limit);

  std::filesystem::path folder_;
  JournalPosition position_;
  File file_;
  std::string window_;
  std::int64_t window_start_ = 0;
  std::int64_t segment_bytes_ = 0;  ///< Once it is no longer being written.
  std::int64_t skipped_ = 0;
};

/// Removes the segments that lie wholly before a position.
void discard_journal_before(const std::filesystem::path& folder, JournalPosition position);
std::int64_t journal_bytes_between(const std::filesystem::path& folder, JournalPosition from, JournalPosition end);

}  // namespace zerk
