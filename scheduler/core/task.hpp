#pragma once

#include <cstdint>

#include "scheduler/core/names.hpp"

namespace zerk {

enum class TaskKind : std::uint8_t { grease, refill, oil_change, oil_sample, replace, storage, inspect };
constexpr auto names_of(TaskKind) {
  return words("grease", "refill", "oil_change", "oil_sample", "replace", "storage", "inspect");
}

}  // namespace zerk
