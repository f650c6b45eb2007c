// What a technician reads at a stop.
#pragma once

#include "daemon/state/act.hpp"
#include "daemon/state/unit_of_work.hpp"

namespace zerk {

enum class OilLevel : std::uint8_t { low, ok, high };
constexpr auto names_of(OilLevel) { return words("low", "ok", "high"); }

struct HandReadings {
  Time at;
  std::optional<double> temp_c, vibration_mm_s;
  /// The machine's hour meter, which serves all its points.
  std::optional<double> hours;
  std::optional<OilLevel> oil_level;
};

/// Stores all of them or none, and returns what followed, in sentences. Harmless when repeated.
Result<std::vector<std::string>> record_hand_readings(WriteTx& tx, SubjectId id, const HandReadings& read,
                                                      const Act& act);

}  // namespace zerk
