#pragma once

#include "connectors/payloads/databus_names.hpp"

namespace zerk {

/// A JSON value, with a link to the values that enclose it.
struct JsonNest {
  Json json;
  const JsonNest* outer = nullptr;
};

/// Fills in a pattern such as "{node}/{field}". Its buffers last, so that a tag costs no allocation.
class TagBuilder {
 public:
  struct Fault {
    Rejection reason;
    std::string detail;
  };

  /// With `names`, {id} stands for the name that the id has there.
  TagBuilder(const JsonLayout& layout, const DatabusNames* names)
      : pattern_(layout.tag), writer_name_(layout.writer_name), names_(names) {}

  void begin_message(std::string_view topic);
  /// Fills in everything but {field}. A path is looked up in the record first, then in the enclosing objects.
  std::optional<Fault> begin_record(const JsonNest& record, bool has_fields);
  /// Lasts until the next call. Where the pattern has no place for it, a field comes last, after a slash.
  std::string_view tag(std::string_view field);
  /// For a layout with `writer_name`, where the pattern gave the record no name: the writer's name, or else the topic.
  std::string_view writer() const { return writer_; }
  bool writer_is_topic() const { return writer_ == topic_; }

 private:
  bool append_level(std::size_t level);
  bool append_path(const JsonPath& path, const JsonNest& record);
  bool replace_id(std::size_t from);

  const std::vector<TagPiece>& pattern_;
  const JsonPaths& writer_name_;
  const DatabusNames* names_;
  const DatabusNames::ById* ids_ = nullptr;
  std::string_view topic_;
  std::string stem_;
  std::string writer_;
  std::optional<std::size_t> field_at_;
  std::string tag_;
};

}  // namespace zerk
