#include "daemon/cli/password.hpp"

#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <iostream>

#include "connectors/http/access/secrets.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// Turns the terminal's echo off, and on again even where a signal ends the program.
class HiddenTyping {
 public:
  HiddenTyping() {
    tcgetattr(STDIN_FILENO, &usual);
    for (const int number : endings) std::signal(number, restore_and_end);
    termios hidden = usual;
    hidden.c_lflag = (hidden.c_lflag & ~tcflag_t{ECHO}) | ECHONL;
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &hidden);
  }
  ~HiddenTyping() {
    tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    for (const int number : endings) std::signal(number, SIG_DFL);
  }
  HiddenTyping(const HiddenTyping&) = delete;
  HiddenTyping& operator=(const HiddenTyping&) = delete;

 private:
  static void restore_and_end(int number) {
    tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    std::signal(number, SIG_DFL);
    std::raise(number);
  }

  static constexpr std::array endings{SIGINT, SIGQUIT, SIGTERM};
  static inline termios usual{};
};

Result<std::string> read_password_line(std::string_view prompt) {
  fmt::print(stderr, "{}", prompt);
  std::string line;
  if (!std::getline(std::cin, line)) return refuse("no password came: type it, or give it as a line of standard input");
  if (line.ends_with('\r')) line.pop_back();
  return line;
}

}  // namespace

Result<std::string> read_new_password(std::string_view user) {
  if (isatty(STDIN_FILENO) == 0) return read_password_line("").and_then(hash_password);
  const HiddenTyping hidden;
  const auto password = read_password_line(fmt::format("New password for {}: ", printable(user)));
  auto hash = password.and_then(hash_password);
  if (hash && read_password_line("Once more: ") != *password) return refuse("the two passwords differ");
  return hash;
}

}  // namespace zerk
