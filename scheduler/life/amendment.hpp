#pragma once
// A late reading changes only the time until the next of its series. So a sum that holds that time can swap what it
// had for what it should have, and need not be made again.

#include "scheduler/life/usage.hpp"

namespace zerk {

/// Some parts of a span, summed without the late readings and with them.
struct Amendment {
  Span span;
  Summary before;
  Summary after;
};

/// Where some samples make a difference, in order. `merged` is their series with them, out to its nearest on each side.
std::vector<Span> spans_altered(std::span<const Sample> added, std::span<const Sample> merged, Duration longest_hold,
                                bool meter);

/// In order. None reaches across a midnight or one of `cuts`.
std::vector<Amendment> amendments_for(const Machine& machine, const Channels& before, const Channels& after,
                                      std::span<const Span> altered, std::span<const Time> cuts);

/// Swaps one part of a total that cannot be negative. What rounding leaves of nothing is made nothing.
void swap_part(double& total, double before, double after);
/// The summary must hold the amendment's span.
void amend(Summary& summary, const Machine& machine, const Amendment& amendment);

}  // namespace zerk
