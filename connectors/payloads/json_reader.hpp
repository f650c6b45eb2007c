#pragma once

#include <functional>

#include "connectors/payloads/opcua.hpp"
#include "connectors/payloads/repeated_values.hpp"
#include "connectors/payloads/tag_builder.hpp"

namespace zerk {

/// Finds the readings in parsed messages, by one source's layout.
class JsonReader {
 public:
  /// `names` may be null. It and `source` must outlive the reader.
  JsonReader(const SourceSettings& source, Zone zone, const DatabusNames* names);

  void read(const Message& message, Json json, DecoderSink& sink);
  /// For a payload that is one value and no more, such as 71.5 or ON.
  void read_bare(const Message& message, std::string_view text, DecoderSink& sink);

 private:
  /// The time and quality of a JSON value: its own, or else those of the enclosing object.
  struct Stamp {
    const Result<Time>* time = nullptr;
    bool good = true;
    /// The latest of the other times around it: when the message was sent.
    Time sent = earliest;
  };

  void begin(const Message& message, DecoderSink& sink);
  /// The result may point into `own_time`, which must outlive it.
  Stamp stamp_of(Json json, Stamp outer, Result<Time>& own_time) const;
  bool is_good(Json quality) const;
  bool is_header(std::string_view key) const;
  bool is_wrapper(Json json) const;

  void read_records(const JsonNest& nest, Stamp outer, std::size_t first_path);
  void read_record(const JsonNest& record, Stamp stamp);
  bool begin_record(const JsonNest& record, bool has_fields);
  void read_failed_fields(Json failed, Stamp stamp);
  void read_members(Json json, Stamp stamp, bool has_headers);
  void read_member(std::string_view name, Json json, Stamp outer);
  void read_value(Json json, Stamp stamp);

  /// Describes a value that is not a number. It is a function, so that the text is built only for a rejection.
  using Describe = std::function<std::string()>;
  void take(Value value, Stamp stamp, const Describe& describe = {});
  void take_as(std::string_view tag, Value value, Stamp stamp, const Describe& describe);
  void reject(Rejection reason, std::string_view detail) const;

  const JsonLayout& layout_;
  Duration hold_;
  bool on_change_;
  Zone zone_;
  TagScalings scalings_;
  TagBuilder tags_;
  std::vector<std::string> headers_;
  RepeatedValues repeats_;
  Writers writers_;

  const Message* message_ = nullptr;
  DecoderSink* sink_ = nullptr;
  std::size_t record_number_ = 0;
  std::string field_;
  std::string writers_tag_;
};

}  // namespace zerk
