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

Writers::Names Writers::choose(std::string_view bare, std::string_view full, bool has_name, const Message& message,
                               DecoderSink& sink) {
  constexpr std::size_t most_fields = 100'000;
  constexpr Duration between_warnings = std::chrono::hours(1);
  const Names named{sink.is_in_register(bare), sink.is_in_register(full)};
  const std::size_t topic_hash = TextHash()(message.topic);
  auto found = fields_.find(bare);
  if (found == fields_.end()) {
    if (fields_.size() >= most_fields && !named.bare) return {.full = true};
    found = fields_.try_emplace(std::string(bare), Field{std::string(full), "", topic_hash}).first;
  }
  Field& field = found->second;
  const bool is_second = full != field.first;
  if (is_second) field.second = full;
  const bool mixes = is_second ? named.bare : topic_hash != field.topic_hash && (named.bare || named.full);
  if (mixes && std::chrono::abs(message.received - field.warned) >= between_warnings) {
    field.warned = message.received;
    const std::string remedy =
        is_second ? fmt::format("In the register, write {} or {}", quote(field.first), quote(field.second))
                  : R"(They have one name on two topics, so set tag = "{topic}/{field}")";
    sink.warn(bare, fmt::format("two writers feed the tag {}, so their readings are mixed. {}",
                                quote(named.bare ? bare : full), remedy));
  }
  if (named.bare || named.full) return named;
  // A topic makes a long name, so it is shown only where there is something to tell apart.
  const bool needs_writer = has_name || !field.second.empty();
  return {!needs_writer, needs_writer};
}

}  // namespace zerk
