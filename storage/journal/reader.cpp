#include <unistd.h>

#include <cstring>

#include "storage/db/bytes.hpp"
#include "storage/journal/journal.hpp"

namespace zerk {
namespace {

constexpr std::size_t window_bytes = 256 << 10;
constexpr std::size_t least_field_bytes = 4;

[[noreturn]] void throw_unreadable() {
  throw StorageError(StorageError::Kind::other, fmt::format("the journal cannot be read: {}", std::strerror(errno)));
}

}  // namespace

std::string_view JournalReader::peek(std::size_t count, std::int64_t limit) {
  auto start = static_cast<std::size_t>(position_.offset - window_start_);
  if (start + count > window_.size()) {
    const auto left = static_cast<std::size_t>(limit - position_.offset);
    window_.resize(std::min(left, std::max(count, window_bytes)));
    if (window_.capacity() > 4 * std::max(count, window_bytes)) window_.shrink_to_fit();
    const auto got = pread(file_.descriptor(), window_.data(), window_.size(), position_.offset);
    if (got < 0) throw_unreadable();
    window_.resize(got);
    window_start_ = position_.offset;
    start = 0;
  }
  return std::string_view(window_).substr(start, count);
}

std::optional<JournalRecord> JournalReader::whole_record(std::int64_t limit) {
  const auto start = peek(record_header_bytes + 1, limit);
  if (start.size() <= record_header_bytes) return std::nullopt;
  std::array<std::uint32_t, 2> header{};
  std::memcpy(header.data(), start.data(), record_header_bytes);
  const std::size_t size = record_header_bytes + header[0];
  const auto kind = static_cast<JournalRecord::Kind>(start.back());
  const bool plausible = header[0] >= least_field_bytes && kind <= JournalRecord::Kind::too_large &&
                         position_.offset + static_cast<std::int64_t>(size) <= limit;
  if (!plausible) return std::nullopt;
  const auto fields = peek(size, limit).substr(record_header_bytes);
  if (record_checksum(fields) != header[1]) return std::nullopt;

  position_.offset += static_cast<std::int64_t>(size);
  ByteReader in(fields.substr(1));
  return JournalRecord{kind, from_unix_ms(in.take_signed()), in.take_text(), in.take_text(), in.rest()};
}

std::optional<JournalRecord> JournalReader::next(JournalPosition end) {
  while (position_ < end) {
    if (!file_) file_ = File(segment_file(folder_, position_.segment), O_RDONLY);
    if (!file_ && errno != ENOENT) throw_unreadable();
    const bool being_written = position_.segment == end.segment;
    if (!being_written && segment_bytes_ == 0 && file_) segment_bytes_ = lseek(file_.descriptor(), 0, SEEK_END);
    const std::int64_t limit = being_written ? end.offset : segment_bytes_;
    for (; file_ && position_.offset < limit; ++position_.offset) {
      if (auto record = whole_record(limit)) return record;
      if (!peek(1, limit).starts_with('\0')) ++skipped_;
    }
    if (being_written) {
      position_ = end;
      break;
    }
    const auto segments = segments_in(folder_);
    const auto later = std::ranges::upper_bound(segments, position_.segment);
    position_ = {later == segments.end() ? end.segment : std::min(*later, end.segment), 0};
    file_ = {};
    window_.clear();
    window_start_ = segment_bytes_ = 0;
  }
  return std::nullopt;
}

}  // namespace zerk
