#pragma once

#include <cstdint>

#include "scheduler/core/names.hpp"

namespace zerk::tables {

enum class Language : std::uint8_t { english, spanish, portuguese, french, german, italian };
constexpr auto names_of(Language) { return words("English", "Spanish", "Portuguese", "French", "German", "Italian"); }

}  // namespace zerk::tables
