// What a release means for the orders that a review raises and follows.
#pragma once

#include "daemon/review/due_jobs.hpp"
#include "scheduler/orders/booking.hpp"

namespace zerk {

/// The one for the job's next order, among those whose day has not passed.
std::optional<Booking> next_booking(const ReadTx& tx, const DueJob& job, Time now);

/// Where the work before it was done early, a repeat may not last until its booked day. `next` then becomes a new
/// booking, for an earlier day and the same person.
void book_earlier_if_needed(WriteTx& tx, Booking& next, const DueStatus& status, Time now);

/// Gives a new order the day and the assignee that a release meant for it, if any. Returns whether it has used the
/// booking up.
bool take_release(WriteTx& tx, Order& order, const std::optional<Booking>& booking, Time now);

/// An inspection that holds a released greasing joins its round, unless it is urgent or due sooner. One that has a day
/// keeps it, but for when the greasing has `just_moved` ahead of it.
void plan_inspection_with_greasing(WriteTx& tx, SubjectId subject, bool just_moved, Time now);

/// The order leaves its work order too, so that a report on that round cannot complete it. The caller saves it.
void take_off_day(WriteTx& tx, Order& order);

/// A released order keeps its day, unless it can no longer wait for it. A day that a planner chose although it was
/// late stays until `worse` news comes.
void bring_day_forward(WriteTx& tx, Order& order, Time was_due, bool worse, Time now);

}  // namespace zerk
