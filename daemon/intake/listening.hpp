#pragma once

#include <functional>
#include <map>

#include "config/settings.hpp"
#include "storage/history/reading_store.hpp"
#include "storage/records/intake_log.hpp"

namespace zerk {

struct HeardName {
  Origin origin = Origin::tag;
  Signal signal = Signal::speed;
  std::string name, point;
  std::int64_t count = 0;
  std::optional<double> value;
  Time time;
};

struct Overheard {
  std::int64_t messages = 0;
  /// By source, and by tag or by asset and signal.
  std::map<std::pair<std::string, std::string>, HeardName> names;
  std::int64_t rejected = 0;
  /// The first few.
  std::vector<RejectedInput> rejections;
  /// What to change in the settings or the register.
  std::vector<std::string> notes;
};

/// Decodes what the sources publish for a while, and stores nothing. It connects under an id of its own with a clean
/// session, so a running daemon loses nothing. It fails where a broker could not be reached.
Result<Overheard> listen_to_sources(const Settings& settings, Duration time,
                                    const std::function<bool(std::string_view tag)>& is_in_register);

}  // namespace zerk
