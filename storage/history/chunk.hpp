#pragma once
// A run of one series' samples, packed without loss.

#include <span>
#include <string>
#include <string_view>

#include "scheduler/life/sample.hpp"

namespace zerk {

/// The samples must be normalised, and there must be some.
std::string pack_chunk(std::span<const Sample> samples);
/// Appends them to `samples`. `first` is the time of the first, which the chunk's key holds.
void unpack_chunk(Time first, std::string_view bytes, Samples& samples);

}  // namespace zerk
