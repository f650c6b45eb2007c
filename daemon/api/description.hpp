#pragma once
// openapi.json is the one statement of each route's path, role and input, so requests are checked against it.

#include <span>

#include "connectors/http/routes.hpp"
#include "daemon/json/text.hpp"
#include "scheduler/core/zone.hpp"

namespace zerk {

struct Operation {
  std::string method;
  std::string path;
  Role role = Role::planner;
  const json::object* described = nullptr;
};

/// Throws where there is none with that id.
Operation find_operation(std::string_view id);

/// The path's and the query's parameters and the JSON body's members, by name, each of the type that is described. A
/// time has become Unix milliseconds. Whatever is not described is refused.
Result<json::object> checked_input(const Operation& operation, const HttpCall& call, const Zone& zone);

/// "x is not known: did you mean y?", or the whole choice where nothing is close.
Error not_one_of(std::string_view what, std::string_view given, std::span<const std::string_view> known);

}  // namespace zerk
