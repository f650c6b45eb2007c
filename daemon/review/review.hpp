#pragma once

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Works out a subject's group afresh, and stores all that follows: schedule rows, alarms and orders. It takes the
/// group off the stored queue.
void review(WriteTx& tx, SubjectId id, Time now);
/// Does nothing where its review is not queued, or has been done with another of its group.
void review_if_queued(WriteTx& tx, SubjectId id, Time now);

/// Whether it is in memory and can go on from its last sums.
bool is_warm(const ReadTx& tx, SubjectId id, Time now);
/// Takes in the new readings of a point and its sump, in memory alone, which costs a tenth of a review. True where
/// something cannot wait for the next review.
bool needs_review_now(WriteTx& tx, SubjectId id, Time now);

/// No subject goes longer without a review. A large plant takes longer, to keep the work within a few percent of a
/// core.
Duration longest_between_reviews(const Agenda& agenda);

}  // namespace zerk
