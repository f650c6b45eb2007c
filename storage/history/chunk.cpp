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
bool values_as(std::span<const Sample> samples, std::size_t form, Numbers& numbers) {
  numbers.clear();
  const auto valued = std::ranges::find_if(samples, &Sample::has_value);
  double value = valued == samples.end() ? 0 : valued->value();
  for (const Sample& sample : samples) {
    if (sample.has_value()) value = sample.value();
    const auto number = number_for(value, form);
    if (!number) return false;
    numbers.push_back(*number);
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
  unsigned __int128 pending = 0;
  int bits = 0;
  for (const std::int64_t number : numbers) {
    pending |= static_cast<unsigned __int128>(excess(number)) << bits;
    for (bits += width; bits >= 8; bits -= 8, pending >>= 8) out.push_back(static_cast<char>(pending));
  }
  if (bits > 0) out.push_back(static_cast<char>(pending));
}

Numbers take_column(ByteReader& in, std::size_t count) {
  if (count == 0) return {};
  Numbers numbers(count, in.take_signed());
  const std::uint64_t width = in.take_unsigned();
  if (width > 64) throw StorageError(StorageError::Kind::damaged, "stored readings cannot be read");
  const char* next = in.take((count * width + 7) / 8).data();
  const unsigned __int128 mask = (static_cast<unsigned __int128>(1) << width) - 1;
  unsigned __int128 pending = 0;
  std::uint64_t bits = 0;
  for (std::int64_t& number : numbers) {
    for (; bits < width; bits += 8)
      pending |= static_cast<unsigned __int128>(static_cast<unsigned char>(*next++)) << bits;
    number = static_cast<std::int64_t>(static_cast<std::uint64_t>(number) + static_cast<std::uint64_t>(pending & mask));
    pending >>= width;
    bits -= width;
  }
  return numbers;
}

}  // namespace

std::string pack_chunk(std::span<const Sample> samples) {
  std::string out;
  put_unsigned(out, samples.size());
  Numbers numbers;
  numbers.reserve(samples.size());
  for (std::size_t i = 1; i < samples.size(); ++i)
    numbers.push_back((samples[i].time() - samples[i - 1].time()).count());
  put_column(out, numbers);
  numbers.clear();
  for (const Sample& sample : samples) numbers.push_back(sample.hold().count());
  put_column(out, numbers);

  // A float's 24 bits beat seven decimal places or more.
  constexpr std::array<std::size_t, 15> forms{0, 1, 2, 3, 4, 5, 6, as_float, 7, 8, 9, 10, 11, 12, as_double};
  put_unsigned(out, *std::ranges::find_if(forms, [&](std::size_t form) { return values_as(samples, form, numbers); }));
  put_column(out, numbers);
  return out;
}

void unpack_chunk(Time first, std::string_view bytes, Samples& samples) {
  ByteReader in(bytes);
  const std::uint64_t count = in.take_unsigned();
  if (count == 0 || count > most_samples)
    throw StorageError(StorageError::Kind::damaged, "stored readings cannot be read");
  const Numbers steps = take_column(in, count - 1);
  const Numbers holds = take_column(in, count);
  const std::size_t form = std::min<std::size_t>(in.take_unsigned(), as_double);
  const Numbers values = take_column(in, count);
  Time time = first;
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) time += Duration(steps[i - 1]);
    samples.emplace_back(time, holds[i] == 0 ? std::nullopt : std::optional(value_from(values[i], form)),
                         std::chrono::seconds(holds[i]));
  }
}

}  // namespace zerk
