#include "connectors/tables/input/bytes.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "scheduler/core/text.hpp"

namespace zerk::tables {
namespace {

std::string last_failure() { return std::generic_category().message(errno); }

}  // namespace

void Bytes::Closer::operator()(std::FILE* file) const {
  if (file != stdin) std::fclose(file);
}

Result<std::shared_ptr<const Bytes>> Bytes::open(const TableSource& source, std::uint64_t most_bytes) {
  auto bytes = std::make_shared<Bytes>();
  if (source.bytes) {
    bytes->memory_ = *source.bytes;
    bytes->size_ = source.bytes->size();
  } else if (const auto opened = bytes->open_file(source.name, most_bytes); !opened) {
    return pass_on(opened);
  }
  if (bytes->size_ > most_bytes) {
    return refuse("the file is larger than the limit of {}; split it", describe_bytes(most_bytes));
  }
  return bytes;
}

Result<void> Bytes::open_file(const std::string& path, std::uint64_t most_bytes) {
  File file(path == "-" ? stdin : std::fopen(path.c_str(), "rbe"));
  struct stat status{};
  if (!file || fstat(fileno(file.get()), &status) != 0) {
    const auto kind = errno == ENOENT ? Error::Kind::not_found : Error::Kind::invalid;
    return refuse(kind, "cannot be opened: {}", last_failure());
  }
  if (S_ISDIR(status.st_mode)) return refuse("is a folder, not a file");
  if (!S_ISREG(status.st_mode) || path == "-") return spool(file.get(), most_bytes);
  file_ = std::move(file);
  size_ = static_cast<std::uint64_t>(status.st_size);
  return {};
}

Result<void> Bytes::spool(std::FILE* pipe, std::uint64_t most_bytes) {
  const auto no_copy = [] { return refuse("cannot be copied to a temporary file: {}", last_failure()); };
  file_.reset(std::tmpfile());
  if (!file_) return no_copy();
  std::string piece(piece_bytes, '\0');
  while (size_ <= most_bytes) {
    const std::size_t count = std::fread(piece.data(), 1, piece.size(), pipe);
    if (std::ferror(pipe) != 0) return refuse("cannot be read: {}", last_failure());
    if (std::fwrite(piece.data(), 1, count, file_.get()) != count) return no_copy();
    size_ += count;
    if (count < piece.size()) break;
  }
  if (std::fflush(file_.get()) != 0) return no_copy();
  return {};
}

Result<std::string_view> Bytes::read(std::uint64_t offset, std::size_t count, std::string& buffer) const {
  if (offset >= size_) return std::string_view();
  count = std::min<std::uint64_t>(count, size_ - offset);
  if (!file_) return memory_.substr(offset, count);
  buffer.resize(count);
  for (std::size_t done = 0; done < count;) {
    const auto got = pread(fileno(file_.get()), &buffer[done], count - done, static_cast<off_t>(offset + done));
    if (got == 0) return refuse("the file changed while it was being read");
    if (got < 0 && errno != EINTR) return refuse("cannot be read: {}", last_failure());
    if (got > 0) done += static_cast<std::size_t>(got);
  }
  return buffer;
}

std::string describe_bytes(std::uint64_t bytes) {
  constexpr auto units = words("bytes", "KiB", "MiB", "GiB", "TiB");
  auto size = static_cast<double>(bytes);
  std::size_t unit = 0;
  for (; size >= 1024 && unit + 1 < units.size(); ++unit) size /= 1024;
  return fmt::format("{} {}", rounded(size, 1), units[unit]);
}

}  // namespace zerk::tables
