#pragma once

#include <cstdio>
#include <memory>
#include <string>

#include "connectors/tables/common/options.hpp"

namespace zerk::tables {

/// A file's content, readable at any place and any number of times. What comes down a pipe is copied to a temporary
/// file first.
class Bytes {
 public:
  static Result<std::shared_ptr<const Bytes>> open(const TableSource& source, std::uint64_t most_bytes);

  std::uint64_t size() const { return size_; }
  /// Returns fewer than `count` bytes only at the end of the file. The result may point into `buffer`.
  Result<std::string_view> read(std::uint64_t offset, std::size_t count, std::string& buffer) const;

 private:
  struct Closer {
    void operator()(std::FILE* file) const;
  };
  using File = std::unique_ptr<std::FILE, Closer>;

  Result<void> open_file(const std::string& path, std::uint64_t most_bytes);
  Result<void> spool(std::FILE* pipe, std::uint64_t most_bytes);

  std::string_view memory_;
  File file_;
  std::uint64_t size_ = 0;
};

inline constexpr std::size_t piece_bytes = std::size_t{64} << 10;

/// "8 GiB", "512 KiB".
std::string describe_bytes(std::uint64_t bytes);

}  // namespace zerk::tables
