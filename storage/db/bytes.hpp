#pragma once
// The pieces of zerk's binary formats: varints, and little-endian doubles.

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "storage/db/database.hpp"

namespace zerk {

static_assert(std::endian::native == std::endian::little, "stored numbers are copied as they lie in memory");

/// Takes the place of a string for a few numbers that are then appended in one go, which is several times quicker.
class FewBytes {
 public:
  void push_back(char byte) { bytes_.at(size_++) = byte; }
  std::string_view view() const { return {bytes_.data(), size_}; }

 private:
  std::array<char, 40> bytes_{};
  std::size_t size_ = 0;
};

template <class Bytes>
[[gnu::always_inline]] inline void put_unsigned(Bytes& out, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) out.push_back(static_cast<char>(number | 0x80));
  out.push_back(static_cast<char>(number));
}

template <class Bytes>
[[gnu::always_inline]] inline void put_signed(Bytes& out, std::int64_t number) {
  put_unsigned(out, (static_cast<std::uint64_t>(number) << 1) ^ static_cast<std::uint64_t>(number >> 63));
}

inline void put_double(std::string& out, double number) { out.append(reinterpret_cast<const char*>(&number), 8); }

inline void put_text(std::string& out, std::string_view text) {
  put_unsigned(out, text.size());
  out.append(text);
}

inline void check_blob_version(int stored, int known) {
  if (stored != known)
    throw StorageError(StorageError::Kind::damaged, "a stored record has a version that zerk never wrote");
}

/// Throws where the bytes end too soon.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  bool done() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) throw StorageError(StorageError::Kind::damaged, "a stored record is cut short");
    const auto taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  std::uint64_t take_unsigned() {
    std::uint64_t number = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      const auto byte = static_cast<unsigned char>(take(1)[0]);
      number |= static_cast<std::uint64_t>(byte & 0x7f) << shift;
      if (byte < 0x80) break;
    }
    return number;
  }

  std::int64_t take_signed() {
    const std::uint64_t folded = take_unsigned();
    return static_cast<std::int64_t>((folded >> 1) ^ (0 - (folded & 1)));
  }

  double take_double() {
    double number = 0;
    std::memcpy(&number, take(8).data(), 8);
    return number;
  }

  std::string_view take_text() { return take(take_unsigned()); }

 private:
  std::string_view rest_;
};

}  // namespace zerk
