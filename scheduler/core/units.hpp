// The units in which people read quantities. Whatever is stored or sent as a number is metric.
#pragma once

#include <cstdint>

#include "scheduler/core/names.hpp"

namespace zerk {

enum class Units : std::uint8_t { metric, us };
constexpr auto names_of(Units) { return words("metric", "us"); }

}  // namespace zerk
