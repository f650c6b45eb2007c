#pragma once

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Cancels a one-off order with its point, and raises it again when the wait after a skip is over. Returns the order
/// that is then open.
std::optional<Order> settle_one_off(WriteTx& tx, Order order, Time now);

}  // namespace zerk
