#include <cstring>

#include "storage/db/bytes.hpp"
#include "storage/journal/journal.hpp"

namespace zerk {
namespace {

constexpr std::size_t start_kept_bytes = 1000;

}  // namespace

JournalWriter::JournalWriter(std::filesystem::path folder, JournalPosition applied, std::int64_t segment_bytes)
    : folder_(std::move(folder)), segment_bytes_(segment_bytes) {
  const auto old = segments_in(folder_);
  end_.segment = std::max(applied.segment, old.empty() ? 0 : old.back()) + 1;
  flusher_ = std::thread([this] {
    for (bool last = false; !last; flush()) {
      std::unique_lock lock(mutex_);
      last = wake_.wait_for(lock, flush_every, [this] { return stopping_; });
    }
  });
}

JournalWriter::~JournalWriter() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_all();
  flusher_.join();
}

Result<void> JournalWriter::next_segment() {
  std::error_code failure;
  std::filesystem::create_directories(folder_, failure);
  const std::int64_t segment = end_.segment + (file_ ? 1 : 0);
  File file(segment_file(folder_, segment), O_RDWR | O_CREAT | O_TRUNC);
  if (!file) return refuse("{}", failure ? failure.message() : std::strerror(errno));
  if (file_) file_->finish();
  file_ = std::make_shared<OpenSegment>(std::move(file), segment_bytes_);
  end_ = {segment, 0};
  new_segment_ = true;
  return {};
}

Result<void> JournalWriter::append(const JournalRecord& record) {
  const std::lock_guard lock(mutex_);
  if (!flush_fault_.empty()) return refuse("{}", flush_fault_);
  if (!file_ || end_.offset >= segment_bytes_) {
    if (auto opened = next_segment(); !opened) return opened;
  }
  buffer_.assign(record_header_bytes, '\0');
  const bool too_large = record.payload.size() > JournalRecord::largest_payload_bytes;
  put_unsigned(buffer_, static_cast<std::uint64_t>(too_large ? JournalRecord::Kind::too_large : record.kind));
  put_signed(buffer_, unix_ms(record.received));
  put_text(buffer_, record.connection);
  put_text(buffer_, record.topic);
  buffer_.append(too_large ? record.payload.substr(0, start_kept_bytes) : record.payload);
  const auto fields = std::string_view(buffer_).substr(record_header_bytes);
  const std::array header{static_cast<std::uint32_t>(fields.size()), record_checksum(fields)};
  std::memcpy(buffer_.data(), header.data(), record_header_bytes);

  if (auto added = file_->append(buffer_); !added) return added;
  end_.offset += static_cast<std::int64_t>(buffer_.size());
  if (unflushed_.empty() || unflushed_.back() != file_) unflushed_.push_back(file_);
  if (buffer_.capacity() > std::size_t{1} << 20) buffer_ = std::string();
  return {};
}

JournalPosition JournalWriter::end() const {
  const std::lock_guard lock(mutex_);
  return end_;
}

void JournalWriter::flush() {
  std::unique_lock lock(mutex_);
  const auto files = std::exchange(unflushed_, {});
  const bool new_segment = std::exchange(new_segment_, false);
  lock.unlock();
  if (files.empty() && !new_segment) return;
  Result<void> flushed;
  for (const auto& file : files) flushed = flushed.and_then([&] { return file->flush(); });
  if (new_segment) flushed = flushed.and_then([&] { return flush_folder(folder_); });
  if (new_segment) flushed = flushed.and_then([&] { return flush_folder(folder_.parent_path()); });

  lock.lock();
  flush_fault_ = flushed ? "" : "the disk did not take a flush: " + flushed.error().message;
  if (flushed) return;
  flush_failure_ = flush_fault_;
  // Linux reports a failure once, and then counts the pages as written. So only a new file shows whether the disk works
  // again. What is in the old one can still be read, and is safe once it is applied.
  if (end_.offset > 0) std::ignore = next_segment();
  unflushed_.push_back(file_);
  new_segment_ = true;
}

std::string JournalWriter::take_flush_failure() {
  const std::lock_guard lock(mutex_);
  return std::exchange(flush_failure_, {});
}

std::string JournalWriter::flush_fault() const {
  const std::lock_guard lock(mutex_);
  return flush_fault_;
}

}  // namespace zerk
