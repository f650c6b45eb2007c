#include "tests/support/aedes.hpp"

namespace zerk::test {

Aedes::Aedes(const std::vector<std::string>& options) {
  program_ = {"node", ZERK_SUPPORT_FOLDER "/aedes.js", "--port", std::to_string(port())};
  program_.insert(program_.end(), options.begin(), options.end());
  start();
}

}  // namespace zerk::test
