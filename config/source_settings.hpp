#pragma once

#include <string>
#include <vector>

#include "config/broker_settings.hpp"
#include "config/json_layout.hpp"
#include "config/section.hpp"

namespace zerk {

/// Turns what a tag reports into zerk's unit: value * scale + offset, with the tag's own unit already folded in.
struct TagScaling {
  std::string pattern;  ///< A tag's name, in which * stands for any text.
  double scale = 1;
  double offset = 0;
};

struct SparkplugSettings {
  std::string host_id;  ///< Empty unless the user chose one.
  bool rebirth = true;
  Duration rebirth_interval = std::chrono::seconds(30);
};

/// A gateway or SCADA system that publishes in its own format.
struct SourceSettings {
  std::string name;  ///< Unique. The format's, unless the user chose one.
  std::string format;
  std::vector<std::string> topics;  ///< Filters.
  std::string broker{main_broker};
  Duration hold = std::chrono::hours(1);
  /// It sends a value only when that changes, so its values hold for as long as it is heard from.
  bool on_change = false;
  std::vector<TagScaling> tags;
  JsonLayout json;  ///< The format's preset, with the user's changes.
  SparkplugSettings sparkplug;

  bool is_sparkplug() const { return format == "sparkplug"; }
};

/// Each `[[source]]`.
std::vector<SourceSettings> read_sources(const Section& top, Duration default_hold);

}  // namespace zerk
