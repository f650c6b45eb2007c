// A chunk is its count, then three columns: the steps between times, the holds, and the values. Each column is a
// least number and a width in bits, and then each number's excess over the least in that many bits. So a steady
// clock or hold takes no room at all, and a value takes as many bits as its noise has.
#include "storage/history/chunk.hpp"

#include <array>
#include <cmath>

#include "storage/db/bytes.hpp"

namespace zerk {
namespace {

using Numbers = std::vector<std::int64_t>;

/// How values become whole numbers. Below `as_float` it is the number of decimal places.
constexpr std::array<double, 13> powers_of_ten{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12};
constexpr std::size_t as_float = powers_of_ten.size();
constexpr std::size_t as_double = as_float + 1;
constexpr std::uint64_t most_samples = 1 << 16;
constexpr std::size_t word_bytes = 8;

double value_from(std::int64_t number, std::size_t form) {
  if (form == as_double) return std::bit_cast<double>(number);
  if (form == as_float) return std::bit_cast<float>(static_cast<std::uint32_t>(number));
  return static_cast<double>(number) / powers_of_ten[form];
}

std::optional<std::int64_t> number_for(double value, std::size_t form) {
  if (form == as_double) return std::bit_cast<std::int64_t>(value);
  const double scaled = form == as_float ? value : value * powers_of_ten[form];
  if (!(std::abs(scaled) < 9e15)) return std::nullopt;
  const auto number = form == as_float ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                                       : static_cast<std::int64_t>(scaled + (scaled < 0 ? -0.5 : 0.5));
  return value_from(number, form) == value ? std::optional<std::int64_t>(number) : std::nullopt;
}

/// False where some value does not fit the form. A sample with no value repeats its neighbour, to widen nothing.
[[gnu::flatten]] bool values_as(std::span<const Sample> samples, std::size_t form, std::span<std::int64_t> numbers) {
  const auto valued = std::ranges::find_if(samples, &Sample::has_value);
  double value = valued == samples.end() ? 0 : valued->value();
  auto next = numbers.begin();
  for (const Sample& sample : samples) {
    if (sample.has_value()) value = sample.value();
    const auto number = number_for(value, form);
    if (!number) return false;
    *next++ = *number;
  }
  return true;
}

void put_column(std::string& out, const Numbers& numbers) {
  if (numbers.empty()) return;
  const auto [least, most] = std::ranges::minmax(numbers);
  const auto excess = [base = static_cast<std::uint64_t>(least)](std::int64_t number) {
    return static_cast<std::uint64_t>(number) - base;
  };
  const int width = static_cast<int>(std::bit_width(excess(most)));
  put_signed(out, least);
  put_unsigned(out, width);
  if (width == 0) return;
  const std::size_t start = out.size();
  const std::size_t end = start + (numbers.size() * width + 7) / 8;
  out.resize(end + word_bytes);
  char* next = out.data() + start;
  std::uint64_t pending = 0;
  int bits = 0;
  for (const std::int64_t number : numbers) {
    pending |= excess(number) << bits;
    bits += width;
    if (bits < 64) continue;
    std::memcpy(next, &pending, word_bytes);
    next += word_bytes;
    bits -= 64;
    pending = bits == 0 ? 0 : excess(number) >> (width - bits);
  }
  std::memcpy(next, &pending, word_bytes);
  out.resize(end);
}

/// It reads whole words, so two words' room must follow its bytes.
class PackedColumn {
 public:
  PackedColumn(ByteReader& in, std::size_t count) {
    if (count == 0) return;
    least_ = static_cast<std::uint64_t>(in.take_signed());
    width_ = in.take_unsigned();
    if (width_ > 64) throw StorageError(StorageError::Kind::damaged, "stored readings cannot be read");
    bytes_ = in.take((count * width_ + 7) / 8).data();
    mask_ = width_ == 0 ? 0 : ~std::uint64_t{0} >> (64 - width_);
  }

  std::int64_t operator[](std::size_t index) const {
    if (width_ == 0) return static_cast<std::int64_t>(least_);
    const std::size_t bit = index * width_;
    unsigned __int128 words = 0;
    std::memcpy(&words, bytes_ + bit / 8, sizeof words);
    return static_cast<std::int64_t>(least_ + (static_cast<std::uint64_t>(words >> (bit % 8)) & mask_));
  }

 private:
  const char* bytes_ = nullptr;
  std::uint64_t least_ = 0;
  std::uint64_t width_ = 0;
  std::uint64_t mask_ = 0;
};

}  // namespace

std::string pack_chunk(std::span<const Sample> samples) {
  std::string out;
  put_unsigned(out, samples.size());
  Numbers numbers(samples.size() - 1);
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = (samples[i + 1].time() - samples[i].time()).count();
  put_column(out, numbers);
  numbers.resize(samples.size());
  std::ranges::transform(samples, numbers.begin(), &Sample::hold_code);
  put_column(out, numbers);

  // A float's 24 bits beat seven decimal places or more.
  constexpr std::array<std::size_t, 15> forms{0, 1, 2, 3, 4, 5, 6, as_float, 7, 8, 9, 10, 11, 12, as_double};
  put_unsigned(out, *std::ranges::find_if(forms, [&](std::size_t form) { return values_as(samples, form, numbers); }));
  put_column(out, numbers);
  return out;
}

void unpack_chunk(Time first, std::string_view bytes, Samples& samples) {
  std::string padded(bytes.size() + 2 * word_bytes, '\0');
  bytes.copy(padded.data(), bytes.size());
  ByteReader in({padded.data(), bytes.size()});
  const std::uint64_t count = in.take_unsigned();
  if (count == 0 || count > most_samples)
    throw StorageError(StorageError::Kind::damaged, "stored readings cannot be read");
  const PackedColumn steps(in, count - 1);
  const PackedColumn holds(in, count);
  const std::size_t form = std::min<std::size_t>(in.take_unsigned(), as_double);
  const PackedColumn values(in, count);
  samples.resize(samples.size() + count);
  const auto added = std::span(samples).last(count);
  Time time = first;
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) time += Duration(steps[i - 1]);
    added[i] = Sample::stored(time, value_from(values[i], form), holds[i]);
  }
}

}  // namespace zerk
