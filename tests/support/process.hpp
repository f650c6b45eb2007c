#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tests/support/scratch.hpp"

namespace zerk::test {

using Patience = std::chrono::milliseconds;
/// Long enough for a busy machine under a sanitizer. Only a failing test waits it out.
inline constexpr Patience usual_patience = std::chrono::seconds(30);

struct ProcessOptions {
  std::map<std::string, std::string> environment;  ///< Added to the test's own.
  std::string input;                               ///< All of standard input.
  std::string folder;                              ///< Where it runs; the test's own when empty.
};

/// A child process. It is killed with this object, or with the thread that started it.
class Process {
 public:
  /// The program is looked for on PATH. One that cannot be started ends with status 127.
  explicit Process(std::vector<std::string> arguments, const ProcessOptions& options = {});
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  pid_t pid() const { return pid_; }
  void signal(int number) const;
  /// The exit status, or 128 plus the signal that ended it. Nothing if it is still running.
  std::optional<int> wait(Patience patience = usual_patience);
  bool running() { return !wait(Patience(0)); }

  /// All that it has written so far.
  std::string out() const { return read_file(files_.path("out")); }
  std::string err() const { return read_file(files_.path("err")); }

 private:
  Scratch files_;
  pid_t pid_ = -1;
  std::optional<int> status_;
};

struct Finished {
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs a program to its end. Throws if that takes too long.
Finished run(const std::vector<std::string>& arguments, const ProcessOptions& options = {},
             Patience patience = 4 * usual_patience);

/// Asks again and again until the answer is yes or the time is up.
bool eventually(const std::function<bool()>& predicate, Patience patience = usual_patience);

/// A loopback port that nothing listens on just now.
int free_port();

}  // namespace zerk::test
