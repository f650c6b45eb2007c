#include "scheduler/life/sample.hpp"

#include <tuple>

namespace zerk {
namespace {

constexpr auto not_later = [](const Sample& a, const Sample& b) { return b.time() <= a.time(); };
constexpr auto comes_first = [](const Sample& a, const Sample& b) {
  return a.time() != b.time() ? a.time() < b.time() : prevails(a, b);
};

/// The samples from `middle` on must be sorted too.
void merge_halves(Samples& samples, Samples::iterator middle) {
  const auto start =
      samples.begin() + static_cast<std::ptrdiff_t>(count_before({samples.begin(), middle}, middle->time()));
  std::inplace_merge(start, middle, samples.end(), comes_first);
  samples.erase(std::unique(start, samples.end(), not_later), samples.end());
}

}  // namespace

bool prevails(const Sample& sample, const Sample& other) {
  return std::tuple(sample.has_value(), sample.value(), sample.hold()) >
         std::tuple(other.has_value(), other.value(), other.hold());
}

void normalise(Samples& samples) {
  const auto last_in_order = std::ranges::adjacent_find(samples, not_later);
  if (last_in_order == samples.end()) return;
  std::sort(last_in_order + 1, samples.end(), comes_first);
  merge_halves(samples, last_in_order + 1);
}

void merge_into(Samples& samples, std::span<const Sample> more) {
  if (more.empty()) return;
  const bool follows = samples.empty() || samples.back().time() < more.front().time();
  const auto middle = samples.insert(samples.end(), more.begin(), more.end());
  if (!follows) merge_halves(samples, middle);
}

std::size_t count_before(std::span<const Sample> samples, Time time) {
  return std::ranges::partition_point(samples, [&](const Sample& each) { return each.time() < time; }) -
         samples.begin();
}

std::span<const Sample> around(std::span<const Sample> samples, Span span) {
  samples = samples.subspan(std::max<std::size_t>(count_until(samples, span.from), 1) - 1);
  return samples.first(std::min(count_before(samples, span.to) + 1, samples.size()));
}

}  // namespace zerk
