#pragma once

#include "daemon/api/call.hpp"
#include "scheduler/programme/subject.hpp"

namespace zerk {

/// A form takes what a file would: "158 °F", or a date in the site's zone.
tl::expected<Cells, Faults> form_cells(const json::object& typed_cells, SubjectKind kind, const Zone& zone);

inline tl::expected<Cells, Faults> form_cells(const ApiCall& call, SubjectKind kind) {
  return form_cells(call.given.at("cells").as_object(), kind, call.rules().zone);
}

}  // namespace zerk
