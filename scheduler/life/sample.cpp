#include "scheduler/life/sample.hpp"

#include <tuple>

namespace zerk {

void normalise(Samples& samples) {
  const auto not_later = [](const Sample& a, const Sample& b) { return b.time() <= a.time(); };
  if (std::ranges::adjacent_find(samples, not_later) == samples.end()) return;
  std::ranges::sort(samples, [](const Sample& a, const Sample& b) {
    if (a.time() != b.time()) return a.time() < b.time();
    return std::tuple(a.has_value(), a.value(), a.hold()) > std::tuple(b.has_value(), b.value(), b.hold());
  });
  samples.erase(std::unique(samples.begin(), samples.end(), not_later), samples.end());
}

}  // namespace zerk
