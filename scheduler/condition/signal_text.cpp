#include "scheduler/condition/signal_text.hpp"

#include "scheduler/core/text.hpp"

namespace zerk {

std::string_view signal_in_words(Signal signal) {
  constexpr auto nouns = words("speed", "temperature", "load", "vibration", "run flag", "hour meter", "humidity");
  static_assert(nouns.size() == signal_count);
  return nouns[static_cast<std::size_t>(signal)];
}

std::string sensor_in_words(Signal signal) {
  return std::string(signal_in_words(signal)) + (signal == Signal::running || signal == Signal::hours ? "" : " sensor");
}

std::string reading_text(Signal signal, double value, Units units) {
  switch (signal) {
    case Signal::speed: return rounded(value, 1) + " r/min";
    case Signal::temp: return temperature_text(value, units);
    case Signal::load: return force_text(value, units);
    case Signal::vibration: return vibration_text(value, units);
    case Signal::hours: return rounded(value, 1) + " h";
    case Signal::humidity: return rounded(value, 1) + " %";
    case Signal::running: break;
  }
  return rounded(value, 1);
}

}  // namespace zerk
