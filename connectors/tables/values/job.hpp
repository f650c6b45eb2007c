#pragma once

#include <cstdint>

#include "scheduler/core/names.hpp"

namespace zerk::tables {

/// Which of a row's jobs a heading or a part of a cell is about. From `top_up` on, they are done beside the main one.
enum class Job : std::uint8_t { any, grease, oil, top_up, sample, check, filter };
constexpr auto names_of(Job) { return words("any", "grease", "oil", "top_up", "sample", "check", "filter"); }
constexpr bool is_side_job(Job job) { return job >= Job::top_up; }

}  // namespace zerk::tables
