#include "connectors/notify/outcome.hpp"

namespace zerk {

Result<std::string> SendOutcome::summary() const {
  if (!sent()) return refuse("{}", error);
  std::string text;
  for (const auto& each : refused) text += (text.empty() ? "sent, but not to all: " : "; ") + each.message;
  return text;
}

}  // namespace zerk
