#pragma once

#include <vector>

#include "scheduler/orders/booking.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// It takes the place of the task's booking for that day.
void save_booking(Database& db, const Booking& booking);
void remove_booking(Database& db, const Booking& booking);
void remove_bookings_before(Database& db, Day day);

/// Soonest first.
std::vector<Booking> bookings_of(const Database& db, SubjectId subject, TaskKey task, Day from);
/// By subject, and then soonest first.
std::vector<Booking> bookings_from(const Database& db, Day day);
std::vector<Booking> bookings_numbered(const Database& db, std::string_view work_order);

}  // namespace zerk
