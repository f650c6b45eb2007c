// Signals and their values as people read them. Their names, such as temp_c, are for files and programs.
#pragma once

#include <string>

#include "scheduler/core/reading.hpp"
#include "scheduler/core/units.hpp"

namespace zerk {

/// "temperature" or "hour meter".
std::string_view signal_in_words(Signal signal);
/// "temperature sensor" or "hour meter".
std::string sensor_in_words(Signal signal);
/// "175 °F" or "1480 r/min".
std::string reading_text(Signal signal, double value, Units units);

}  // namespace zerk
