#pragma once

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Stores an order that something has happened to, with its line in the audit trail and its MQTT event, all in the
/// transaction under way. `action` is one of those that Event lists.
void announce(WriteTx& tx, Order& order, std::string_view action, std::string_view by, std::string_view detail,
              Time now);

/// Closes it without the work being done.
void close_order(WriteTx& tx, Order& order, OrderStatus as, std::string_view by, std::string_view reason, Time now);

}  // namespace zerk
