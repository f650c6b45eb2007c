#pragma once

#include <functional>

#include "daemon/serve/daemon.hpp"

namespace zerk {

/// Call it before any thread starts, so that the signals reach supervise() alone.
void hold_signals();

/// Returns on SIGTERM or SIGINT. Until then it reloads on SIGHUP, and tells systemd that the daemon is ready and alive.
/// With no `load`, it returns on SIGHUP too.
void supervise(Daemon& daemon, const std::function<Result<Settings>()>& load);

}  // namespace zerk
