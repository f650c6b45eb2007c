#pragma once

#include "daemon/plant/plant.hpp"

namespace zerk {

/// Works out a subject's group afresh, and stores all that follows: schedule rows, alarms and orders.
void review(Plant& plant, SubjectId id, Time now);

/// Takes in new readings, in memory alone. True where something cannot wait for the next review.
bool glance(Plant& plant, SubjectId id, Time now);

/// For subjects whose rows or services have been changed. The daemon leaves a long list to its agenda.
void review_corrected(Plant& plant, const std::vector<SubjectId>& subjects, Time now);

/// Reviews all that is on the agenda.
void review_all_waiting(Plant& plant, Time now);

/// No subject goes longer without a review. A large plant takes longer, to keep the work within a few percent of a
/// core.
Duration longest_between_reviews(Plant& plant);

}  // namespace zerk
