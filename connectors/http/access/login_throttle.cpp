#include "connectors/http/access/login_throttle.hpp"

namespace zerk {

std::optional<Duration> LoginThrottle::attempt(const std::string& name, const std::string& address, Time now) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(failures_, [&](const Failure& failure) { return failure.at + window <= now; });
  std::size_t of_name = 0;
  std::size_t of_address = 0;
  std::size_t of_both = 0;
  for (const Failure& failure : failures_) {
    if (failure.name == name) ++of_name;
    if (failure.address == address) ++of_address;
    if (failure.name == name && failure.address == address) ++of_both;
    if (of_name == per_name || of_address == per_address || of_both == per_name_and_address) {
      return failure.at + window - now;
    }
  }
  failures_.push_front({name, address, now});
  return std::nullopt;
}

void LoginThrottle::succeeded(const std::string& name, const std::string& address) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(failures_, [&](const Failure& failure) { return failure.name == name && failure.address == address; });
}

}  // namespace zerk
