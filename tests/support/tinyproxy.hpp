#pragma once

#include <fmt/core.h>

#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace zerk::test {

/// A private HTTP proxy on a free loopback port.
class Tinyproxy {
 public:
  explicit Tinyproxy(const std::string& extra_lines = "")
      : process_(
            {"tinyproxy", "-d", "-c",
             files_.write("conf", fmt::format("Port {}\nListen 127.0.0.1\nTimeout 600\n{}\n", port_, extra_lines))}) {
    REQUIRE(eventually([this] { return log().find("Accepting connections") != std::string::npos; }));
  }

  std::string address() const { return fmt::format("127.0.0.1:{}", port_); }
  std::string log() const { return process_.out(); }

 private:
  Scratch files_;
  int port_ = free_port();
  Process process_;
};

}  // namespace zerk::test
