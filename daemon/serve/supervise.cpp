#include "daemon/serve/supervise.hpp"

#include <spdlog/spdlog.h>
#include <systemd/sd-daemon.h>

#include <csignal>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

sigset_t our_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGTERM, SIGINT, SIGHUP}) sigaddset(&signals, number);
  return signals;
}

void reload_settings(Daemon& daemon, const std::function<Result<Settings>()>& load) {
  sd_notify(0, "RELOADING=1");
  const auto reloaded = load().and_then([&](Settings settings) { return daemon.reload(std::move(settings)); });
  if (reloaded) {
    spdlog::info("settings reloaded");
  } else {
    for (const auto line : split(reloaded.error().message, '\n')) spdlog::error("{}", line);
    spdlog::error("the new settings were not taken; the old ones go on running");
  }
  sd_notify(0, reloaded ? "READY=1\nSTATUS=Serving" : "READY=1\nSTATUS=Serving with the old settings: see the log");
}

}  // namespace

void hold_signals() {
  const sigset_t signals = our_signals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  // Both are then plain errors from the call that caused them.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void supervise(Daemon& daemon, const std::function<Result<Settings>()>& load) {
  std::uint64_t watchdog_us = 0;
  const bool watched = sd_watchdog_enabled(0, &watchdog_us) > 0;
  const Duration beat = watched ? std::clamp(Duration(watchdog_us / 4000), Duration(10), Duration(5000)) : one_day;
  const timespec wait{beat.count() / 1000, beat.count() % 1000 * 1'000'000};
  const sigset_t signals = our_signals();

  sd_notify(0, "READY=1\nSTATUS=Serving");
  for (int number = 0; number != SIGTERM && number != SIGINT; number = sigtimedwait(&signals, nullptr, &wait)) {
    if (number == SIGHUP && !load) break;
    if (number == SIGHUP) reload_settings(daemon, load);
    if (watched && daemon.alive_within(std::max(beat, Duration(500)))) sd_notify(0, "WATCHDOG=1");
  }
  sd_notify(0, "STOPPING=1");
  spdlog::info("stopping");
}

}  // namespace zerk
