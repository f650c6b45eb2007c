#pragma once

#include <stop_token>
#include <string>
#include <vector>

#include "config/notify_settings.hpp"
#include "connectors/notify/bulletin.hpp"
#include "connectors/notify/outcome.hpp"

namespace zerk {

struct WebhookPost {
  std::vector<std::string> headers;  ///< Each "Name: value".
  std::string body;
};

/// In the form that the receiver's kind expects.
WebhookPost compose_webhook(const Receiver& receiver, const Bulletin& bulletin);

/// The webhook-signature header of the Standard Webhooks scheme. A secret of the form whsec_BASE64 is decoded first.
std::string webhook_signature(std::string_view secret, std::string_view id, std::int64_t unix_s, std::string_view body);

/// Any status but 2xx is a failure.
SendOutcome send_webhook(const Receiver& receiver, const Bulletin& bulletin, std::stop_token stop = {});

}  // namespace zerk
