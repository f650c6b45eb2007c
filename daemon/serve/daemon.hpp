#pragma once

#include "config/settings.hpp"

namespace zerk {

/// Everything that `zerk serve` runs, each part on threads of its own. For the one thread that starts it.
class Daemon {
 public:
  static Result<Daemon> start(Settings settings);
  Daemon(Daemon&&) noexcept;
  /// Stops taking requests and messages, applies what it has taken, and sends what it can.
  ~Daemon();

  /// Where the web app is.
  std::string url() const;
  /// On failure the old settings go on running.
  Result<void> reload(Settings settings);
  /// Whether the event loop has committed within this long.
  bool alive_within(Duration time) const;

 private:
  class Parts;
  explicit Daemon(std::unique_ptr<Parts> parts);
  std::unique_ptr<Parts> parts_;
};

}  // namespace zerk
