#pragma once

#include <cstdint>
#include <string>

#include "scheduler/core/names.hpp"

namespace zerk {

/// Each role has all the rights of the roles before it.
enum class Role : std::uint8_t { anyone, viewer, technician, planner };
constexpr auto names_of(Role) { return words("public", "viewer", "technician", "planner"); }

/// Who made a request.
struct Caller {
  std::string name;  ///< Empty where nobody is logged in, as on loopback with no accounts.
  Role role = Role::anyone;
};

}  // namespace zerk
