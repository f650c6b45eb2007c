#include "daemon/demo/private_broker.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <csignal>
#include <fstream>
#include <thread>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

using boost::asio::ip::tcp;

tcp::endpoint loopback(int port) { return {boost::asio::ip::address_v4::loopback(), static_cast<std::uint16_t>(port)}; }

bool answers(int port) {
  boost::asio::io_context io;
  boost::system::error_code refused;
  std::ignore = tcp::socket(io).connect(loopback(port), refused);
  return !refused;
}

/// Debian puts it in /usr/sbin, which an ordinary user's PATH lacks.
std::optional<std::string> find_mosquitto() {
  const char* path = std::getenv("PATH");
  const std::string folders = fmt::format("{}:/usr/sbin:/usr/local/sbin", path != nullptr ? path : "");
  for (const auto folder : split(folders, ':')) {
    std::string program = fmt::format("{}/mosquitto", folder);
    if (access(program.c_str(), X_OK) == 0) return program;
  }
  return std::nullopt;
}

[[noreturn]] void become_broker(const std::string& program, const std::string& configuration) {
  // Ctrl-C must not reach it before the daemon has said goodbye.
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  // Its warning against running as root means nothing for a private loopback port.
  dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
  execl(program.c_str(), program.c_str(), "-c", configuration.c_str(), nullptr);
  _exit(127);
}

}  // namespace

std::optional<int> try_port(int port) {
  boost::asio::io_context io;
  try {
    return tcp::acceptor(io, loopback(port)).local_endpoint().port();
  } catch (const boost::system::system_error&) {
    return std::nullopt;
  }
}

Result<std::unique_ptr<PrivateBroker>> PrivateBroker::start(const std::filesystem::path& folder) {
  const auto program = find_mosquitto();
  if (!program) return refuse("the demo needs Mosquitto: install the package mosquitto");
  const auto port = try_port(0);
  if (!port) return refuse("no loopback port is free");
  const std::string configuration = folder / "mosquitto.conf";
  // Under root it would change its user, and so no longer end with its parent.
  std::ofstream(configuration) << fmt::format("listener {} 127.0.0.1\nallow_anonymous true\nlog_dest none\n{}", *port,
                                              geteuid() == 0 ? "user root\n" : "");
  const pid_t pid = fork();
  if (pid < 0) return refuse("cannot start Mosquitto: {}", std::strerror(errno));
  if (pid == 0) become_broker(*program, configuration);

  auto broker = std::make_unique<PrivateBroker>(pid, *port);
  for (int tries = 0; tries < 500; ++tries, std::this_thread::sleep_for(std::chrono::milliseconds(20))) {
    if (answers(*port)) return broker;
  }
  return refuse("{} did not start listening", *program);
}

PrivateBroker::~PrivateBroker() {
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

}  // namespace zerk
