#include "daemon/api/call.hpp"

#include "daemon/api/description.hpp"
#include "daemon/json/records.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {

std::string ApiCall::text(std::string_view name) const {
  return given.contains(name) ? std::string(given.at(name).as_string()) : "";
}

std::vector<std::string> ApiCall::texts(std::string_view name) const {
  std::vector<std::string> all;
  if (const json::value* list = given.if_contains(name)) {
    for (const json::value& each : list->as_array()) all.emplace_back(each.as_string());
  }
  return all;
}

std::optional<std::string> ApiCall::given_text(std::string_view name) const {
  return given.contains(name) ? std::optional(text(name)) : std::nullopt;
}

std::optional<double> ApiCall::number(std::string_view name) const {
  return given.contains(name) ? std::optional(given.at(name).to_number<double>()) : std::nullopt;
}

std::optional<std::int64_t> ApiCall::whole(std::string_view name) const {
  return given.contains(name) ? std::optional(given.at(name).as_int64()) : std::nullopt;
}

std::optional<Time> ApiCall::time(std::string_view name) const {
  const auto ms = whole(name);
  return ms ? std::optional(from_unix_ms(*ms)) : std::nullopt;
}

bool ApiCall::flag(std::string_view name) const { return given.contains(name) && given.at(name).as_bool(); }

Act ApiCall::act() const {
  const Caller& caller = http.caller;
  const std::string by(trim(text("by")));
  return {!caller.name.empty() && (by.empty() || caller.role != Role::planner) ? caller.name : by, now};
}

HttpResponse faults_answer(const Faults& faults) {
  const json::object body{{"error", describe(faults.front())}, {"errors", json_list(faults, fault_json)}};
  return json_response(json_text(body), 400);
}

void ApiRoutes::add(std::string_view operation_id, const Handler& handler) {
  const Operation operation = find_operation(operation_id);
  const auto add_as = [&](const std::string& path, std::optional<TableFormat> format) {
    table_.add(operation.method, path, operation.role,
               [&host = host_, operation, handler, format](const HttpCall& http) {
                 const auto settings = host.settings();
                 auto given = checked_input(operation, http, settings->rules.zone);
                 if (!given) return error_response(given.error());
                 try {
                   Answer answer = handler({host, http, settings, host.now(), std::move(*given), format});
                   return answer ? std::move(*answer) : error_response(answer.error());
                 } catch (const StorageError& failure) {
                   return error_response(503, failure.what());
                 }
               });
  };
  add_as(operation.path, std::nullopt);
  if (!operation.described->contains("x-list")) return;
  for (const TableFormat format : {TableFormat::csv, TableFormat::xlsx}) {
    add_as(fmt::format("{}.{}", operation.path, name_of(format)), format);
  }
}

}  // namespace zerk
