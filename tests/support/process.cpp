#include "tests/support/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <netinet/in.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <stdexcept>
#include <system_error>
#include <thread>

#include "scheduler/core/text.hpp"

namespace zerk::test {
namespace {

std::vector<std::string> environment_with(const std::map<std::string, std::string>& added) {
  std::vector<std::string> entries;
  for (char** each = environ; *each != nullptr; ++each) {
    const std::string entry = *each;
    if (!added.contains(entry.substr(0, entry.find('=')))) entries.push_back(entry);
  }
  for (const auto& [name, value] : added) entries.push_back(fmt::format("{}={}", name, value));
  return entries;
}

std::vector<char*> null_terminated(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  for (std::size_t i = 0; i < texts.size(); ++i) pointers[i] = texts[i].data();
  return pointers;
}

}  // namespace

Process::Process(std::vector<std::string> arguments, const ProcessOptions& options) {
  // The test may have other threads, so the child must allocate nothing before exec.
  auto environment = environment_with(options.environment);
  const auto argv = null_terminated(arguments);
  const auto envp = null_terminated(environment);
  const auto in_path = files_.write("in", options.input);
  const auto out_path = files_.write("out", "");
  const auto err_path = files_.write("err", "");

  pid_ = fork();
  if (pid_ < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (pid_ > 0) return;

  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (const int ignored : {SIGPIPE, SIGINT, SIGHUP}) std::signal(ignored, SIG_DFL);
  dup2(open(in_path.c_str(), O_RDONLY), STDIN_FILENO);
  dup2(open(out_path.c_str(), O_WRONLY | O_APPEND), STDOUT_FILENO);
  dup2(open(err_path.c_str(), O_WRONLY | O_APPEND), STDERR_FILENO);
  closefrom(STDERR_FILENO + 1);
  if (options.folder.empty() || chdir(options.folder.c_str()) == 0) execvpe(argv[0], argv.data(), envp.data());
  _exit(127);
}

Process::~Process() {
  if (status_) return;
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

void Process::signal(int number) const {
  if (!status_) kill(pid_, number);
}

std::optional<int> Process::wait(Patience patience) {
  eventually(
      [this] {
        int raw = 0;
        if (!status_ && waitpid(pid_, &raw, WNOHANG) == pid_) {
          status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
        }
        return status_.has_value();
      },
      patience);
  return status_;
}

Finished run(const std::vector<std::string>& arguments, const ProcessOptions& options, Patience patience) {
  Process process(arguments, options);
  const auto status = process.wait(patience);
  if (!status) throw std::runtime_error(fmt::format("{} did not finish: {}", join(arguments, " "), process.err()));
  return {*status, process.out(), process.err()};
}

bool eventually(const std::function<bool()>& predicate, Patience patience) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  for (Patience pause(1); !predicate(); pause = std::min(2 * pause, Patience(50))) {
    if (std::chrono::steady_clock::now() >= deadline) return false;
    std::this_thread::sleep_for(pause);
  }
  return true;
}

int free_port() {
  const int holder = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  sockaddr_in address{.sin_family = AF_INET, .sin_port = 0, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  auto* general = reinterpret_cast<sockaddr*>(&address);
  const bool bound = bind(holder, general, size) == 0 && getsockname(holder, general, &size) == 0;
  close(holder);
  if (!bound) throw std::runtime_error("no loopback port is free");
  return ntohs(address.sin_port);
}

}  // namespace zerk::test
