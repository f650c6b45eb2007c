#include "connectors/payloads/json_reader.hpp"

#include <fmt/format.h>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

bool is_structure(Json json) { return json.is_object() || json.is_array(); }

std::string any_of_paths(std::initializer_list<const JsonPaths*> lists) {
  std::vector<std::string_view> typed;
  for (const auto* paths : lists) {
    for (const auto& path : *paths) typed.push_back(path.typed);
  }
  return join(typed, " or ");
}

}  // namespace

JsonReader::JsonReader(const SourceSettings& source, Zone zone, const DatabusNames* names)
    : layout_(source.json),
      hold_(source.hold),
      on_change_(source.on_change),
      zone_(zone),
      scalings_(source.tags),
      tags_(layout_, names),
      headers_(layout_.headers) {
  for (const auto* paths : {&layout_.time, &layout_.quality, &layout_.failed_fields}) {
    for (const auto& path : *paths) {
      if (!path.steps.empty()) headers_.push_back(path.steps.front());
    }
  }
  for (const auto& piece : layout_.tag) {
    if (!piece.path.steps.empty()) headers_.push_back(piece.path.steps.front());
  }
}

void JsonReader::take(Value value, Stamp stamp, const Describe& describe) {
  const auto tag = tags_.tag(field_);
  if (tag.empty()) return reject(Rejection::malformed, "a value has no name");
  if (tag.size() > longest_tag_bytes) return reject(Rejection::too_large, describe_long_tag(tag));
  const auto is_ignored = [&](std::string_view name) {
    return std::ranges::any_of(layout_.ignore, [&](const auto& pattern) { return tag_matches(pattern, name); });
  };
  if (is_ignored(tag)) return;
  if (tags_.writer().empty()) return take_as(tag, value, stamp, describe);

  writers_tag_.assign(tags_.writer()).append("/").append(tag);
  if (writers_tag_.size() > longest_tag_bytes) return take_as(tag, value, stamp, describe);
  const auto names = writers_.choose(tag, writers_tag_, !tags_.writer_is_topic(), *message_, *sink_);
  if (names.bare) take_as(tag, value, stamp, describe);
  if (names.full && !is_ignored(writers_tag_)) take_as(writers_tag_, value, stamp, describe);
}

void JsonReader::take_as(std::string_view tag, Value value, Stamp stamp, const Describe& describe) {
  const auto refuse_tag = [&](Rejection reason, std::string_view cause) {
    sink_->wants(tag) ? reject(reason, fmt::format("{}: {}", printable(tag), cause)) : sink_->unwanted();
  };
  if (!stamp.good) value = {};
  if (value.kind == Value::Kind::other) {
    if (!sink_->wants(tag)) return sink_->unwanted();
    refuse_tag(Rejection::impossible_value, describe() + " is not a number");
    // The value before it must not hold for ever.
    if (!on_change_) return;
  }
  const bool timed = stamp.time != nullptr && stamp.time->has_value();
  // A bad time is an error only if the quality is good. Gateways send bad quality and time 0 for a tag never yet read.
  if (!timed && stamp.time != nullptr && stamp.good)
    return refuse_tag(Rejection::bad_time, stamp.time->error().message);
  if (!timed && message_->retained) return refuse_tag(Rejection::stale_retained, retained_without_time);
  const TagScaling* scaling = scalings_.find(tag);
  // A unit that is given for the bare name holds for each writer's field.
  if (scaling == nullptr && !tags_.writer().empty()) scaling = scalings_.find(field_);
  const Reading reading{.name = tag,
                        .time = timed ? **stamp.time : message_->received,
                        .value = scaled(value, scaling),
                        .hold = hold_,
                        .dated_on_arrival = !timed,
                        .sent = stamp.sent};
  // An on-change source's values hold without repeats, and their order matters.
  on_change_ ? sink_->take(reading) : repeats_.take(reading, *message_, *sink_);
}

void JsonReader::read(const Message& message, Json json, DecoderSink& sink) {
  begin(message, sink);
  for_one_or_many(json, [&](Json each, std::size_t number) {
    record_number_ = number;
    read_records({each}, {}, 0);
  });
  repeats_.end_message(message, sink);
}

void JsonReader::read_bare(const Message& message, std::string_view text, DecoderSink& sink) {
  begin(message, sink);
  if (begin_record({}, false)) take(text_value(text), {}, [&] { return quote(text); });
  repeats_.end_message(message, sink);
}

void JsonReader::begin(const Message& message, DecoderSink& sink) {
  message_ = &message;
  sink_ = &sink;
  record_number_ = 0;
  field_.clear();
  tags_.begin_message(message.topic);
}

JsonReader::Stamp JsonReader::stamp_of(Json json, Stamp outer, Result<Time>& own_time) const {
  const auto note_sent = [&](const Result<Time>& time) {
    if (time && *time <= message_->received + clock_tolerance) outer.sent = std::max(outer.sent, *time);
  };
  for (const JsonPath& path : layout_.time) {
    const auto time = json_find(json, path);
    if (!time || time->is_null()) continue;
    if (outer.time == &own_time) {
      // OPC UA's ServerTimestamp may say that a value still holds, or may be that of its last change too.
      const auto second = json_time(*time, layout_.time_unit, zone_);
      if (second && own_time && RepeatedValues::is_old(*second - *own_time, hold_)) note_sent(second);
      continue;
    }
    if (outer.time != nullptr) note_sent(*outer.time);
    own_time = json_time(*time, layout_.time_unit, zone_);
    outer.time = &own_time;
    if (own_time && on_change_) sink_->dated(*own_time);
  }
  if (const auto quality = json_find(json, layout_.quality)) outer.good = is_good(*quality);
  return outer;
}

bool JsonReader::is_good(Json quality) const {
  // OPC UA omits the status code when it is 0 (Good), so an empty object means good.
  if (quality.is_object()) return quality.get_object().size() == 0;
  if (std::string_view text; quality.get(text) == simdjson::SUCCESS) {
    const std::string word = lower(text);
    const auto fits = [&](const std::string& good) { return good == word || (good != "*" && tag_matches(good, word)); };
    if (std::ranges::any_of(layout_.good.words, fits)) return true;
  }
  const auto number = json_value(quality).reading();
  if (!number) return quality.is_null();
  return std::ranges::any_of(layout_.good.ranges,
                             [&](const auto& range) { return *number >= range.first && *number <= range.second; });
}

bool JsonReader::is_header(std::string_view key) const { return std::ranges::find(headers_, key) != headers_.end(); }

/// An object that has only a time or a quality stands for a missing value.
bool JsonReader::is_wrapper(Json json) const {
  simdjson::dom::object members;
  if (layout_.value.empty() || json.get(members) != simdjson::SUCCESS) return false;
  for (const auto member : members) {
    if (!is_header(member.key)) return false;
  }
  return true;
}

void JsonReader::read_records(const JsonNest& nest, Stamp outer, std::size_t first_path) {
  if (sink_->has_had_enough()) return;
  Result<Time> time;
  const auto stamp = stamp_of(nest.json, outer, time);
  for (std::size_t path = first_path; path < layout_.records.size(); ++path) {
    const auto records = json_find(nest.json, layout_.records[path]);
    if (!records) continue;
    return for_one_or_many(*records, [&](Json each, std::size_t number) {
      record_number_ = number;
      read_records({each, &nest}, stamp, path + 1);
    });
  }
  read_record(nest, stamp);
}

void JsonReader::read_record(const JsonNest& record, Stamp stamp) {
  field_.clear();
  if (!is_structure(record.json)) {
    return reject(Rejection::malformed, describe_json(record.json) + " is not an object");
  }
  if (layout_.status_values && !stamp.good) sink_->source_is_bad();
  const auto fields = json_find(record.json, layout_.fields);
  const auto failed = json_find(record.json, layout_.failed_fields);
  if (fields && !is_structure(*fields)) {
    return reject(Rejection::malformed, fmt::format("{}: {} is not an object of names and values",
                                                    any_of_paths({&layout_.fields}), describe_json(*fields)));
  }
  if (fields || failed) {
    if (!begin_record(record, true)) return;
    const auto used = std::ranges::find_if(layout_.fields,
                                           [&](const auto& path) { return json_find(record.json, path).has_value(); });
    if (fields) read_members(*fields, stamp, used->steps.empty());
    if (failed) read_failed_fields(*failed, stamp);
    return;
  }
  const auto value = json_find(record.json, layout_.value);
  if (!value && stamp.good) {
    const JsonPaths none;
    const auto* records = record.outer == nullptr ? &layout_.records : &none;
    return reject(Rejection::malformed, "there is no " + any_of_paths({records, &layout_.fields, &layout_.value}));
  }
  if (!begin_record(record, false)) return;
  value ? read_value(*value, stamp) : take({}, stamp);
}

bool JsonReader::begin_record(const JsonNest& record, bool has_fields) {
  const auto fault = tags_.begin_record(record, has_fields);
  if (fault) reject(fault->reason, fault->detail);
  return !fault;
}

void JsonReader::read_failed_fields(Json failed, Stamp stamp) {
  simdjson::dom::object members;
  if (failed.get(members) != simdjson::SUCCESS) return;
  for (const auto member : members) {
    field_ = member.key;
    take({}, stamp);
  }
}

void JsonReader::read_members(Json json, Stamp stamp, bool has_headers) {
  if (simdjson::dom::object members; json.get(members) == simdjson::SUCCESS) {
    for (const auto member : members) {
      if (!has_headers || !is_header(member.key)) read_member(member.key, member.value, stamp);
    }
  } else {
    for_one_or_many(
        json, [&](Json each, std::size_t number) { read_member(fmt::format_int(number - 1).c_str(), each, stamp); });
  }
}

void JsonReader::read_member(std::string_view name, Json json, Stamp outer) {
  if (sink_->has_had_enough()) return;
  const std::size_t before = field_.size();
  field_.append(before > 0 ? "/" : "").append(name);
  Result<Time> time;
  const auto wrapped = is_structure(json) ? json_find(json, layout_.value) : std::nullopt;
  if ((layout_.status_values && is_status_code(json)) || (!wrapped && is_wrapper(json))) {
    take({}, stamp_of(json, outer, time));
  } else if (wrapped) {
    read_value(*wrapped, stamp_of(json, outer, time));
  } else {
    read_value(json, outer);
  }
  field_.resize(before);
}

void JsonReader::read_value(Json json, Stamp stamp) {
  if (is_structure(json) && field_.size() <= longest_tag_bytes) return read_members(json, stamp, false);
  take(json_value(json), stamp, [&] { return describe_json(json); });
}

void JsonReader::reject(Rejection reason, std::string_view detail) const {
  reject_record(*message_, *sink_, reason, record_number_, detail);
}

}  // namespace zerk
