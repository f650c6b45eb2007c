#include "connectors/payloads/tag_builder.hpp"

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// The enclosing objects are searched once for each record, so very large ones are skipped to keep this fast.
constexpr std::size_t most_outer_keys = 256;

bool is_small_object(Json json) { return json.is_object() && json.get_object().size() <= most_outer_keys; }

}  // namespace

void TagBuilder::begin_message(std::string_view topic) {
  topic_ = topic;
  if (names_ != nullptr) ids_ = names_->for_data_on(topic);
}

std::optional<TagBuilder::Fault> TagBuilder::begin_record(const JsonNest& record, bool has_fields) {
  stem_.clear();
  field_at_.reset();
  // Literal text separates two pieces. If an optional piece is left out, its separator is left out too.
  bool left_out = false;
  std::size_t last_piece_end = 0;
  for (const auto& piece : pattern_) {
    const std::size_t from = stem_.size();
    bool present = true;
    switch (piece.kind) {
      case TagPiece::Kind::text:
        if (!left_out) stem_ += piece.text;
        continue;
      case TagPiece::Kind::topic: stem_ += topic_.substr(0, longest_tag_bytes + 1); break;
      case TagPiece::Kind::topic_level: present = append_level(piece.level); break;
      case TagPiece::Kind::path: present = append_path(piece.path, record); break;
      case TagPiece::Kind::field:
        present = has_fields;
        if (present) field_at_ = from;
        break;
    }
    if (!present && !piece.optional) {
      return Fault{Rejection::malformed, piece.kind == TagPiece::Kind::path
                                             ? fmt::format("there is no name at {}", piece.path.typed)
                                             : fmt::format("the topic has no level {}", piece.level)};
    }
    if (present && names_ != nullptr && piece.path.typed == "id" && !replace_id(from)) {
      return Fault{Rejection::out_of_sequence,
                   fmt::format("no message on the names_topic gives one name to the id {}", quote(stem_.substr(from)))};
    }
    left_out = !present;
    if (present) last_piece_end = stem_.size();
  }
  if (left_out) stem_.resize(last_piece_end);
  writer_.clear();
  if (!stem_.empty() || writer_name_.empty()) return std::nullopt;
  if (std::ranges::none_of(writer_name_, [&](const JsonPath& path) { return append_path(path, record); }))
    stem_ = topic_.substr(0, longest_tag_bytes + 1);
  stem_.swap(writer_);
  return std::nullopt;
}

std::string_view TagBuilder::tag(std::string_view field) {
  if (field.empty()) return stem_;
  const std::size_t at = field_at_.value_or(stem_.size());
  return tag_.assign(stem_, 0, at).append(field_at_ ? "" : "/").append(field).append(stem_, at);
}

bool TagBuilder::append_level(std::size_t level) {
  auto rest = topic_;
  for (; level > 1; --level) {
    const auto slash = rest.find('/');
    if (slash == std::string_view::npos) return false;
    rest.remove_prefix(slash + 1);
  }
  stem_ += rest.substr(0, std::min(rest.find('/'), longest_tag_bytes + 1));
  return true;
}

bool TagBuilder::append_path(const JsonPath& path, const JsonNest& record) {
  auto found = json_find(record.json, path);
  for (const auto* nest = record.outer; !found && nest != nullptr; nest = nest->outer) {
    if (is_small_object(nest->json)) found = json_find(nest->json, path);
  }
  if (!found) return false;
  if (!is_small_object(*found)) return append_json_name(*found, stem_);

  const std::size_t from = stem_.size();
  const simdjson::dom::object members = found->get_object().value_unsafe();
  for (const auto member : members) {
    if (append_json_name(member.value, stem_)) stem_ += '/';
  }
  if (stem_.size() == from) return false;
  stem_.pop_back();
  return true;
}

bool TagBuilder::replace_id(std::size_t from) {
  if (ids_ == nullptr) return false;
  const auto named = ids_->find(std::string_view(stem_).substr(from));
  if (named == ids_->end() || named->second.empty()) return false;
  stem_.replace(from, std::string::npos, named->second);
  return true;
}

}  // namespace zerk
