#include "daemon/imports/reading_spool.hpp"

#include <cmath>
#include <cstring>

#include "storage/db/database.hpp"

namespace zerk {
namespace {

void check_spool(bool worked) {
  if (!worked)
    throw StorageError(StorageError::Kind::other, fmt::format("a temporary file failed: {}", std::strerror(errno)));
}

}  // namespace

ReadingSpool::ReadingSpool() : file_(std::tmpfile(), std::fclose) { check_spool(file_ != nullptr); }

void ReadingSpool::add(const Reading& reading) {
  key_.assign({static_cast<char>(reading.origin), static_cast<char>(reading.signal)})
      .append(reading.name)
      .append(1, '\0')
      .append(reading.point)
      .append(1, '\0')
      .append(fmt::format_int(reading.hold.count()).c_str());
  const auto [place, fresh] = places_.try_emplace(key_, sources_.size());
  if (fresh)
    sources_.push_back(
        {reading.origin, reading.signal, reading.hold, std::string(reading.name), std::string(reading.point)});
  const Entry entry{place->second, static_cast<std::uint32_t>(reading.row), reading.time, reading.value.value_or(NAN)};
  check_spool(std::fwrite(&entry, sizeof entry, 1, file_.get()) == 1);
}

void ReadingSpool::rewind() { check_spool(std::fseek(file_.get(), 0, SEEK_SET) == 0); }

std::optional<Reading> ReadingSpool::next() {
  Entry entry{};
  if (std::fread(&entry, sizeof entry, 1, file_.get()) != 1) {
    check_spool(std::ferror(file_.get()) == 0);
    return std::nullopt;
  }
  const Source& source = sources_[entry.source];
  return Reading{.origin = source.origin,
                 .name = source.name,
                 .point = source.point,
                 .signal = source.signal,
                 .time = entry.time,
                 .value = std::isnan(entry.value) ? std::nullopt : std::optional(entry.value),
                 .hold = source.hold,
                 .row = entry.row};
}

}  // namespace zerk
