#pragma once

#include "scheduler/core/zone.hpp"

namespace zerk::test {

/// A UTC time from its text: at("2026-01-01"), at("2026-01-01 06:30").
inline Time at(std::string_view text) { return parse_time(text, Zone()).value(); }

}  // namespace zerk::test
