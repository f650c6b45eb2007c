#pragma once

#include <fmt/core.h>

#include "scheduler/core/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace zerk::test {

/// Makes NAME.pem and NAME.key, signed by `authority` or else by itself.
inline void make_certificate(const Scratch& files, const std::string& name, const std::string& host = "",
                             const std::string& authority = "") {
  auto line = fmt::format(
      "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN={0} -out {0}.pem -keyout "
      "{0}.key",
      name);
  if (!host.empty()) line += " -addext subjectAltName=" + host;
  if (!authority.empty()) line += fmt::format(" -CA {0}.pem -CAkey {0}.key", authority);
  const auto words = split(line, ' ');
  REQUIRE(run({words.begin(), words.end()}, {.folder = files.path()}).status == 0);
}

}  // namespace zerk::test
