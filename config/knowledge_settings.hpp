#pragma once

#include "config/section.hpp"
#include "scheduler/methods/knowledge.hpp"

namespace zerk {

/// Reads the methods' part of [policy], each [[lubricant]] and [[gun]], and [bearings].
Knowledge read_knowledge(const Section& top);

}  // namespace zerk
