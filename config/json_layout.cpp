#include "config/json_layout.hpp"

#include "scheduler/core/result.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

Result<JsonPath> parse_json_path(std::string_view text) {
  JsonPath path{.typed = std::string(text)};
  if (text == ".") return path;
  path.steps.emplace_back();
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '.') {
      path.steps.emplace_back();
    } else {
      if (text.substr(i).starts_with("\\.")) ++i;
      path.steps.back() += text[i];
    }
  }
  if (std::ranges::count(path.steps, "") > 0 || text.starts_with("$.")) {
    return refuse(R"({} is not a path; join keys with dots, as in "data.values", or write "." for the whole)",
                  quote(text));
  }
  return path;
}

Result<TagPiece> parse_tag_placeholder(std::string_view inside) {
  using enum TagPiece::Kind;
  const bool optional = inside.ends_with('?');
  if (optional) inside.remove_suffix(1);
  if (inside == "field") return TagPiece{.kind = field, .optional = true};
  if (inside == "topic") return TagPiece{.kind = topic};
  if (inside.starts_with("topic:")) {
    const auto level = parse_number(inside.substr(6));
    if (!level || *level < 1 || *level > 999) return refuse("a topic's levels count from 1, as in {{topic:2}}");
    return TagPiece{.kind = topic_level, .level = static_cast<std::size_t>(*level), .optional = optional};
  }
  const auto found = parse_json_path(inside);
  if (!found) return pass_on(found);
  return TagPiece{.kind = path, .path = *found, .optional = optional};
}

Result<std::vector<TagPiece>> parse_tag_pattern(std::string_view pattern) {
  std::vector<TagPiece> pieces;
  if (pattern.find('{') == std::string_view::npos) {
    return refuse(R"(would give every value one name; put a path in braces, as in "{{id}}" or "{{topic}}/{{field}}")");
  }
  while (!pattern.empty()) {
    const auto open = std::min(pattern.find('{'), pattern.size());
    if (open > 0) pieces.push_back({.text = std::string(pattern.substr(0, open))});
    if (open == pattern.size()) break;
    const auto close = pattern.find('}', open);
    if (close == std::string_view::npos) return refuse("has a {{ with no }}");
    const auto piece = parse_tag_placeholder(pattern.substr(open + 1, close - open - 1));
    if (!piece) return pass_on(piece);
    if (piece->kind == TagPiece::Kind::field && std::ranges::count(pieces, piece->kind, &TagPiece::kind) > 0) {
      return refuse("has {{field}} twice");
    }
    pieces.push_back(*piece);
    pattern.remove_prefix(close + 1);
  }
  return pieces;
}

GoodQualities parse_good_qualities(const std::vector<std::string>& texts) {
  GoodQualities good;
  for (const std::string_view text : texts) {
    const auto dots = text.find("..");
    const auto lowest = parse_number(text.substr(0, dots));
    const auto highest = dots == std::string_view::npos ? lowest : parse_number(text.substr(dots + 2));
    if (lowest && highest) {
      good.ranges.emplace_back(*lowest, *highest);
    } else if (text == "true" || text == "false") {
      good.ranges.emplace_back(text == "true", text == "true");
    } else {
      good.words.push_back(lower(text));
    }
  }
  return good;
}

void read_json_paths(const Section& section, std::string_view key, JsonPaths& paths) {
  const auto texts = section.texts(key);
  if (!texts) return;
  paths.clear();
  for (const auto& text : *texts) {
    if (const auto path = parse_json_path(text)) {
      paths.push_back(*path);
    } else {
      section.fault(key, path.error().message);
    }
  }
}

}  // namespace

void read_json_layout(const Section& section, JsonLayout& layout) {
  read_json_paths(section, "records", layout.records);
  read_json_paths(section, "fields", layout.fields);
  read_json_paths(section, "failed_fields", layout.failed_fields);
  read_json_paths(section, "value", layout.value);
  read_json_paths(section, "time", layout.time);
  read_json_paths(section, "quality", layout.quality);
  if (const auto pattern = section.text("tag")) {
    const auto pieces = parse_tag_pattern(*pattern);
    if (!pieces) section.fault("tag", pieces.error().message);
    layout.tag = pieces.value_or(layout.tag);
    // Whoever writes a pattern gets just the names that it makes.
    layout.writer_name.clear();
  }
  read_json_paths(section, "writer_name", layout.writer_name);
  layout.status_values = section.flag("status_values").value_or(layout.status_values);
  if (const auto good = section.texts("good")) layout.good = parse_good_qualities(*good);
  layout.time_unit = section.choice<TimeUnit>("time_unit").value_or(layout.time_unit);
  layout.headers = section.texts("headers").value_or(layout.headers);
  layout.ignore = section.texts("ignore").value_or(layout.ignore);
  layout.names_topic = section.text("names_topic").value_or(layout.names_topic);
}

}  // namespace zerk
