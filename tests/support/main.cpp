#include <cstdlib>

#define CATCH_CONFIG_RUNNER
#include "tests/support/catch.hpp"

int main(int argc, char** argv) {
  // Property tests are seeded. RC_PARAMS="seed=7 max_success=5000" explores further.
  setenv("RC_PARAMS", "seed=20260101", 0);
  return Catch::Session().run(argc, argv);
}
