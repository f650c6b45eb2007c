#pragma once

#include "daemon/api/call.hpp"

namespace zerk {

/// A point or a lot as it stands now, with the reasons for its date.
Answer point_answer(const ApiCall& call, SubjectId id);

/// With the other methods' answers and suitable greases, of which a lot has none. The subject must have an assessment.
json::object full_assessment_json(const Subject& subject, const Knowledge& knowledge);

}  // namespace zerk
