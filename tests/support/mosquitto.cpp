#include "tests/support/mosquitto.hpp"

#include <fmt/core.h>

#include "scheduler/core/text.hpp"

namespace zerk::test {

Mosquitto::Mosquitto(const std::vector<std::string>& extra_lines) {
  // Started as root, it would become another user, who cannot read the test's files. Other users ignore the line.
  files_.write("mosquitto.conf", fmt::format(R"(user root
allow_anonymous true
max_queued_messages 100000000
persistence true
persistence_location {}
set_tcp_nodelay true
log_type error
log_type warning
log_type notice
log_type information
log_type subscribe
listener {} 127.0.0.1
{}
)",
                                             files_.path(), port(), join(extra_lines, "\n")));
  // An ordinary user's PATH lacks /usr/sbin.
  const std::string program = std::filesystem::exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : "mosquitto";
  program_ = {program, "-c", files_.path("mosquitto.conf")};
  start();
}

}  // namespace zerk::test
