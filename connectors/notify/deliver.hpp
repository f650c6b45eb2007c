#pragma once

#include <functional>
#include <stop_token>

#include "config/notify_settings.hpp"
#include "connectors/notify/bulletin.hpp"
#include "connectors/notify/outcome.hpp"

namespace zerk {

/// Hands a message to the main broker, without waiting.
using Publish = std::function<void(std::string topic, std::string payload, std::function<void(bool acknowledged)>)>;

/// Sends in the way that the receiver's kind needs, and waits no longer than its timeout.
SendOutcome deliver(const Receiver& receiver, const Bulletin& bulletin, const Publish& publish,
                    const std::stop_token& stop = {});

}  // namespace zerk
