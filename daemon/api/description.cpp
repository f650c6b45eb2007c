#include "daemon/api/description.hpp"

#include <boost/json/parse.hpp>
#include <charconv>

#include "connectors/web/assets.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

const json::value& openapi() {
  static const json::value document = json::parse(openapi_text());
  return document;
}

const json::object& resolved(const json::value& node) {
  const json::value* reference = node.as_object().if_contains("$ref");
  return (reference != nullptr ? openapi().at_pointer(reference->as_string().subview(1)) : node).as_object();
}

std::string_view word_in(const json::object& node, std::string_view key) {
  const json::value* word = node.if_contains(key);
  return word != nullptr ? std::string_view(word->as_string()) : "";
}

std::vector<std::string_view> words_in(const json::object& node, std::string_view key) {
  std::vector<std::string_view> all;
  if (const json::value* list = node.if_contains(key)) {
    for (const json::value& word : list->as_array()) all.emplace_back(word.as_string());
  }
  return all;
}

/// What an address's text stands for, where that is of the wanted type.
json::value from_address(const std::string& text, std::string_view type) {
  if (type == "boolean" && (text == "true" || text == "false")) return text == "true";
  std::int64_t whole = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), whole);
  if (type == "integer" && failure == std::errc() && end == text.data() + text.size()) return whole;
  if (const auto number = parse_number(text); type == "number" && number) return *number;
  return json::value(text);
}

class InputCheck {
 public:
  explicit InputCheck(const Zone& zone) : zone_(zone) {}

  Result<void> conform(json::value& value, const json::object& schema, const std::string& name) const {
    const auto type = word_in(schema, "type");
    const auto wrong = [&](std::string_view wanted) {
      return refuse("{} must be {}, not {}", name, wanted, printable(json_text(value), 60));
    };
    if (type == "object")
      return value.is_object() ? conform_members(value.get_object(), schema, name) : wrong("an object");
    if (type == "boolean") return value.is_bool() ? Result<void>() : wrong("true or false");
    if (type == "number") return value.is_number() ? Result<void>() : wrong("a number");
    if (type == "integer")
      return value.is_int64() ? check_range(value.get_int64(), schema, name) : wrong("a whole number");
    if (type == "array") {
      if (!value.is_array()) return wrong("a list");
      for (json::value& item : value.get_array()) {
        if (auto fit = conform(item, resolved(schema.at("items")), "each of " + name); !fit) return fit;
      }
      return {};
    }
    return value.is_string() ? conform_text(value, schema, name) : wrong("text");
  }

 private:
  static Result<void> check_range(std::int64_t whole, const json::object& schema, const std::string& name) {
    if (const auto* least = schema.if_contains("minimum"); least != nullptr && whole < least->as_int64()) {
      return refuse("{} is {}, but must be at least {}", name, whole, least->as_int64());
    }
    if (const auto* most = schema.if_contains("maximum"); most != nullptr && whole > most->as_int64()) {
      return refuse("{} is {}, but must be at most {}", name, whole, most->as_int64());
    }
    return {};
  }

  Result<void> conform_text(json::value& value, const json::object& schema, const std::string& name) const {
    const std::string_view text = value.get_string();
    if (const auto choices = words_in(schema, "enum"); !choices.empty() && std::ranges::count(choices, text) == 0) {
      return tl::unexpected(not_one_of(name, text, choices));
    }
    if (const auto* most = schema.if_contains("maxLength"); most != nullptr && std::ssize(text) > most->as_int64()) {
      return refuse("{} is longer than {} bytes", name, most->as_int64());
    }
    if (word_in(schema, "format") == "date" && !parse_day(text))
      return refuse("{} must be a date such as 2026-03-01, not {}", name, quote(text));
    if (word_in(schema, "format") != "date-time") return {};
    const auto time = parse_time(text, zone_);
    if (!time) return refuse("{}: {}", name, time.error().message);
    value = unix_ms(*time);
    return {};
  }

  Result<void> conform_members(json::object& members, const json::object& schema, const std::string& name) const {
    const json::value* described = schema.if_contains("properties");
    json::object kept;
    for (auto& member : members) {
      const json::value* own =
          described != nullptr ? described->as_object().if_contains(member.key()) : &schema.at("additionalProperties");
      if (own == nullptr) {
        std::vector<std::string_view> known;
        for (const auto& each : described->as_object()) known.emplace_back(each.key());
        return tl::unexpected(not_one_of("the field", member.key(), known));
      }
      if (described != nullptr && member.value().is_null()) continue;
      if (auto fit = conform(member.value(), resolved(*own), printable(member.key())); !fit) return fit;
      kept[member.key()] = std::move(member.value());
    }
    members = std::move(kept);
    for (const auto required : words_in(schema, "required")) {
      if (!members.contains(required)) return refuse("{} lacks {}", name, required);
    }
    return {};
  }

  const Zone& zone_;
};

Result<json::object> checked_body(const Operation& operation, const std::string& text, const InputCheck& check) {
  const json::value* described = operation.described->if_contains("requestBody");
  const json::value* as_json =
      described != nullptr ? described->at("content").as_object().if_contains("application/json") : nullptr;
  if (as_json == nullptr) return json::object();
  json::error_code failure;
  json::value body = trim(text).empty() ? json::object() : json::parse(text, failure);
  if (failure) return refuse("the body is not JSON: {}", failure.message());
  if (const auto fit = check.conform(body, resolved(as_json->at("schema")), "the body"); !fit) return pass_on(fit);
  return std::move(body.as_object());
}

}  // namespace

Error not_one_of(std::string_view what, std::string_view given, std::span<const std::string_view> known) {
  const auto meant = closest(given, known);
  return {fmt::format("{} {} is not known: {}", what, quote(given),
                      meant           ? fmt::format("did you mean {}?", *meant)
                      : known.empty() ? "there are none here"
                                      : "choose from " + join(known, ", "))};
}

Operation find_operation(std::string_view id) {
  for (const auto& path : openapi().at("paths").as_object()) {
    for (const auto& method : path.value().as_object()) {
      const json::object& described = method.value().as_object();
      if (word_in(described, "operationId") != id) continue;
      return {upper(method.key()), path.key(), from_name<Role>(word_in(described, "x-role")).value(), &described};
    }
  }
  throw std::logic_error(fmt::format("openapi.json has no operation {}", id));
}

Result<json::object> checked_input(const Operation& operation, const HttpCall& call, const Zone& zone) {
  const InputCheck check(zone);
  json::object given;
  std::vector<std::string_view> in_query;
  static const json::array none;
  const json::value* parameters = operation.described->if_contains("parameters");
  for (const json::value& node : parameters != nullptr ? parameters->as_array() : none) {
    const json::object& parameter = resolved(node);
    const json::object& schema = resolved(parameter.at("schema"));
    const std::string name(word_in(parameter, "name"));
    const bool in_path = word_in(parameter, "in") == "path";
    if (!in_path) in_query.push_back(word_in(parameter, "name"));
    json::array values;
    for (const auto& [key, text] : in_path ? call.params : call.request.query) {
      if (key == name) values.push_back(from_address(text, word_in(schema, "type")));
    }
    if (values.empty() && parameter.contains("required")) return refuse("the parameter {} is missing", name);
    if (values.empty()) continue;
    const bool repeatable = word_in(schema, "type") == "array";
    if (values.size() > 1 && !repeatable) return refuse("the parameter {} is given more than once", name);
    given[name] = repeatable ? json::value(values) : values.front();
    if (const auto fit = check.conform(given[name], schema, name); !fit) return pass_on(fit);
  }
  for (const auto& field : call.request.query) {
    if (std::ranges::count(in_query, field.first) > 0) continue;
    return tl::unexpected(not_one_of("the parameter", field.first, in_query));
  }
  const auto body = checked_body(operation, call.request.body, check);
  if (!body) return pass_on(body);
  given.insert(body->begin(), body->end());
  return given;
}

}  // namespace zerk
