#include "config/source_settings.hpp"

#include <algorithm>

#include "scheduler/core/text.hpp"
#include "scheduler/life/sample.hpp"

namespace zerk {
namespace embedded {
std::string_view source_presets();
}
namespace {

constexpr double largest_scaling = 1e15;

/// The table of `presets` that the user names at `key`.
std::optional<Section> chosen_preset(const Section& section, std::string_view key, const Section& presets) {
  const auto name = section.text(key);
  if (!name) return std::nullopt;
  if (presets.has(*name)) return presets.table(*name);
  const auto names = presets.keys();
  const auto guess = closest(*name, std::vector<std::string_view>(names.begin(), names.end()));
  section.fault(key, fmt::format("{} is not one of {}{}", quote(*name), join(names, ", "),
                                 guess ? fmt::format("; did you mean {}?", *guess) : ""));
  return std::nullopt;
}

void check_topic_filter(const Section& section, std::string_view key, std::string_view filter) {
  const auto levels = split(filter, '/');
  bool valid = !filter.empty() && printable(filter, 65535) == filter;
  for (const auto& level : levels) {
    const bool wildcard = level == "+" || (level == "#" && &level == &levels.back());
    valid = valid && (wildcard || level.find_first_of("+#") == std::string_view::npos);
  }
  if (!valid) {
    section.fault(key, quote(filter) + " is not a topic filter: + stands for one whole level, and # for all the last");
  } else if (filter.starts_with("$share/")) {
    section.fault(key, "a shared subscription would give zerk only some of the readings");
  }
}

/// A Sparkplug node and its devices share one sequence number. A filter that takes only some of their messages would
/// see gaps in it.
bool takes_whole_nodes(std::string_view filter) {
  const auto levels = split(filter, '/');
  return levels.back() == "#" && levels.size() <= 5 && (levels.size() == 1 || levels[0] == "spBv1.0") &&
         (levels.size() <= 3 || levels[2] == "+");
}

std::vector<TagScaling> read_tag_scalings(const Section& tags, const Section& units) {
  std::vector<TagScaling> scalings;
  for (const auto& pattern : tags.keys()) {
    const auto number = [](const Section& section, std::string_view key, double usual) {
      return section.number(key, -largest_scaling, largest_scaling).value_or(usual);
    };
    const auto tag = tags.table(pattern);
    TagScaling scaling{pattern, number(tag, "scale", 1), number(tag, "offset", 0)};
    if (scaling.scale == 0) tag.fault("scale", "cannot be 0");
    if (const auto unit = chosen_preset(tag, "unit", units)) {
      const double ratio = number(*unit, "times", 1) / number(*unit, "per", 1);
      scaling.scale *= ratio;
      scaling.offset = (scaling.offset + number(*unit, "shift", 0)) * ratio;
    }
    scalings.push_back(scaling);
  }
  return scalings;
}

SparkplugSettings read_sparkplug(const Section& section) {
  SparkplugSettings settings;
  settings.host_id = section.text("host_id").value_or("");
  if (settings.host_id.find_first_of("/+#") != std::string::npos || printable(settings.host_id) != settings.host_id) {
    section.fault("host_id", "must be a short name with no /, + or #");
  }
  settings.rebirth = section.flag("rebirth").value_or(settings.rebirth);
  settings.rebirth_interval =
      section.duration("rebirth_interval", std::chrono::seconds(1), one_day).value_or(settings.rebirth_interval);
  return settings;
}

void check_json_layout(const Section& section, const JsonLayout& layout) {
  if (layout.tag.empty() && !section.has("tag")) section.fault("tag", R"(is needed, such as "{id}" or "{field}")");
  if (layout.value.empty() && layout.fields.empty()) {
    section.fault("value", "is needed, or else fields: the path to a record's value, or to its names and values");
  }
  if (!layout.fields.empty() && !layout.tag.empty() &&
      std::ranges::count(layout.tag, TagPiece::Kind::field, &TagPiece::kind) == 0) {
    section.fault("tag", "needs {field}, or all of a record's fields would have one name");
  }
  if (!layout.quality.empty() && layout.good.ranges.empty() && layout.good.words.empty()) {
    section.fault("good", "is needed with quality: list the qualities of a value that can be trusted");
  }
  if (!layout.names_topic.empty()) check_topic_filter(section, "names_topic", layout.names_topic);
}

SourceSettings read_source(const Section& section, const Section& presets, Duration default_hold) {
  SourceSettings source;
  if (!section.has("format")) section.fault("format", "is needed: " + join(presets.table("formats").keys(), ", "));
  const auto chosen = chosen_preset(section, "format", presets.table("formats"));
  const auto preset = chosen.value_or(presets.table("none"));
  if (chosen) source.format = *section.text("format");

  source.name = section.text("name").value_or("");
  source.broker = section.text("broker").value_or(source.broker);
  source.topics = section.texts("topic").value_or(preset.texts("topic").value_or(source.topics));
  if (chosen && source.topics.empty()) section.fault("topic", "is needed");
  for (const auto& filter : source.topics) {
    if (source.is_sparkplug() && !takes_whole_nodes(filter)) {
      section.fault("topic", quote(filter) +
                                 " must take all of a node's messages, as spBv1.0/#, spBv1.0/GROUP/# and "
                                 "spBv1.0/GROUP/+/NODE/# do");
    } else {
      check_topic_filter(section, "topic", filter);
    }
  }

  const auto hold_in = [](const Section& table) {
    return table.duration("hold", std::chrono::seconds(1), Sample::longest_hold);
  };
  source.hold = hold_in(section).value_or(std::max(default_hold, hold_in(preset).value_or(default_hold)));
  source.tags = read_tag_scalings(section.table("tags"), presets.table("units"));

  // If the format is unknown, read both the Sparkplug and the JSON keys, so that they are not all reported as unknown
  // too.
  if (!chosen || source.is_sparkplug()) source.sparkplug = read_sparkplug(section);
  if (!source.is_sparkplug()) {
    source.on_change = section.flag("on_change").value_or(false);
    read_json_layout(preset, source.json);
    read_json_layout(section, source.json);
    if (chosen) check_json_layout(section, source.json);
  }
  return source;
}

}  // namespace

std::vector<SourceSettings> read_sources(const Section& top, Duration default_hold) {
  const auto presets = Section::parse(embedded::source_presets(), {});
  std::vector<std::string> brokers{std::string(main_broker)};
  for (const auto& extra : top.tables("extra_broker")) brokers.push_back(extra.text("name").value_or(""));

  std::vector<SourceSettings> sources;
  const auto taken = [&](const std::string& name) {
    return std::ranges::count(sources, name, &SourceSettings::name) > 0;
  };
  for (const auto& section : top.tables("source")) {
    auto source = read_source(section, presets, default_hold);
    if (std::ranges::count(brokers, source.broker) == 0) {
      section.fault("broker", fmt::format("{} is not one of {}", quote(source.broker), join(brokers, ", ")));
    }
    if (taken(source.name)) section.fault("name", quote(source.name) + " is already the name of another source");
    if (source.name.empty()) {
      source.name = source.format;
      for (int number = 2; taken(source.name); ++number) source.name = fmt::format("{}-{}", source.format, number);
    }
    if (!source.format.empty()) sources.push_back(std::move(source));
  }
  return sources;
}

}  // namespace zerk
