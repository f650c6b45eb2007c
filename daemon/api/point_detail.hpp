#pragma once

#include "daemon/api/call.hpp"
#include "daemon/edits/form_edit.hpp"

namespace zerk {

/// A point or a lot as it stands now, with the reasons for its dates. `edit` is the one that is being answered, if any.
Answer point_answer(const ApiCall& call, SubjectId id, const FormOutcome& edit = {});

/// For a point's own job, with the other methods' answers and suitable greases. The task must have an interval.
json::object task_assessment_json(const Subject& subject, const Task& task, const Knowledge& knowledge);

}  // namespace zerk
