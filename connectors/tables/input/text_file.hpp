#pragma once

#include <functional>

#include "connectors/tables/input/bytes.hpp"

namespace zerk::tables {

/// A file's text as UTF-8, whatever it is stored in.
struct TextFile {
  std::shared_ptr<const Bytes> bytes;
  std::string encoding;     ///< Empty for UTF-8 that has been checked.
  std::uint64_t start = 0;  ///< Past the byte-order mark.
  std::string note;         ///< Where the encoding is an assumption.

  /// A byte-order mark outranks `stated`, which outranks detection.
  static Result<TextFile> open(std::shared_ptr<const Bytes> bytes, const std::string& stated);

  /// Hands over whole characters, and the fraction of the file read, until `visit` returns false.
  Result<void> each_piece(const std::function<bool(std::string_view, double)>& visit) const;
};

bool is_known_encoding(const std::string& name);

}  // namespace zerk::tables
