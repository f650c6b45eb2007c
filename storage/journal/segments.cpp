#include <libdeflate.h>

#include <charconv>

#include "storage/journal/journal.hpp"
#include "storage/records/meta.hpp"

namespace zerk {
namespace fs = std::filesystem;

JournalPosition applied_position(const Database& db) {
  return {meta_number(db, "journal_segment"), meta_number(db, "journal_offset")};
}

void set_applied_position(Database& db, JournalPosition position) {
  set_meta(db, "journal_segment", position.segment);
  set_meta(db, "journal_offset", position.offset);
}

fs::path journal_folder(const fs::path& database) { return fs::weakly_canonical(database).string() + ".journal"; }
fs::path segment_file(const fs::path& folder, std::int64_t segment) {
  return folder / fmt::format("{:012}.log", segment);
}

std::vector<std::int64_t> segments_in(const fs::path& folder) {
  std::vector<std::int64_t> segments;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(folder, absent)) {
    const std::string name = entry.path().filename().string();
    std::int64_t segment = 0;
    std::from_chars(name.data(), name.data() + name.size(), segment);
    if (entry.path() == segment_file(folder, segment)) segments.push_back(segment);
  }
  std::ranges::sort(segments);
  return segments;
}

std::uint32_t record_checksum(std::string_view fields) { return libdeflate_crc32(0, fields.data(), fields.size()); }

void discard_journal_before(const fs::path& folder, JournalPosition position) {
  std::error_code gone;
  for (const std::int64_t segment : segments_in(folder)) {
    if (segment < position.segment) fs::remove(segment_file(folder, segment), gone);
  }
}

std::int64_t journal_bytes_between(const fs::path& folder, JournalPosition from, JournalPosition end) {
  std::int64_t bytes = 0;
  for (const std::int64_t segment : segments_in(folder)) {
    std::error_code gone;
    const auto size = static_cast<std::int64_t>(fs::file_size(segment_file(folder, segment), gone));
    if (gone || segment < from.segment || segment > end.segment) continue;
    const std::int64_t filled = segment == end.segment ? end.offset : size;
    bytes += std::max<std::int64_t>(0, filled - (segment == from.segment ? from.offset : 0));
  }
  return bytes;
}

}  // namespace zerk
