#include "connectors/payloads/opcua.hpp"

#include "scheduler/core/text.hpp"

namespace zerk {

bool is_status_code(Json json) {
  constexpr double status_code_type = 19;
  constexpr double first_uncertain_code = 0x4000'0000;
  simdjson::dom::object members;
  if (json.get(members) != simdjson::SUCCESS) return false;
  bool has_status = false, has_type = false, has_others = false;
  for (const auto [key, value] : members) {
    const double number = json_value(value).reading().value_or(0);
    if (key == "Type" || key == "UaType") {
      has_type = number == status_code_type;
    } else if (key == "Symbol" || key == "Code") {
      // A machine's own structure may have a member Code too.
      has_status = has_status || key == "Symbol" || number >= first_uncertain_code;
    } else if (key == "Value" && is_status_code(value)) {
      return true;
    } else {
      has_others = true;
    }
  }
  const bool is_variant = json_member(json, "Body") || json_member(json, "UaType") || members.size() == 1;
  return (has_type && is_variant) || (has_status && !has_others);
}

Writers::Names Writers::choose(std::string_view bare, std::string_view full, bool has_name, Time now,
                               DecoderSink& sink) {
  constexpr std::size_t most_fields = 100'000;
  constexpr Duration between_warnings = std::chrono::hours(1);
  const Names named{sink.is_in_register(bare), sink.is_in_register(full)};
  auto found = fields_.find(bare);
  if (found == fields_.end()) {
    if (fields_.size() >= most_fields && !named.bare) return {.full = true};
    found = fields_.try_emplace(std::string(bare), Field{std::string(full)}).first;
  }
  Field& field = found->second;
  if (full != field.first) {
    field.second = full;
    if (named.bare && std::chrono::abs(now - field.warned) >= between_warnings) {
      field.warned = now;
      sink.warn(bare,
                fmt::format("two writers feed the tag {}, so their readings are mixed. In the register, write {} or {}",
                            quote(bare), quote(field.first), quote(field.second)));
    }
  }
  if (named.bare || named.full) return named;
  // A topic makes a long name, so it is shown only where there is something to tell apart.
  const bool needs_writer = has_name || !field.second.empty();
  return {!needs_writer, needs_writer};
}

}  // namespace zerk
