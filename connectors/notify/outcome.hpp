#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scheduler/core/result.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

/// A mail server's refusal of a mail for one address.
struct RefusedAddress {
  std::string address;
  bool for_good = false;  ///< A 5xx reply, as against 4xx.
  std::string message;
};

/// How one attempt to send a message went.
struct SendOutcome {
  /// Why nobody got the message. Empty if somebody did.
  std::string error;
  /// If there are any, every address that is not among them got the mail.
  std::vector<RefusedAddress> refused;
  /// How long a web server asked zerk to wait.
  std::optional<Duration> retry_after;
  /// A web server has said that the URL will never work again.
  bool gone = false;

  bool sent() const { return error.empty(); }
  /// A failure, or else a success with the refusals in words. That text is empty if there were none.
  Result<std::string> summary() const;
};

}  // namespace zerk
